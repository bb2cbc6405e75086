using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Tests.Syntax;

/// <summary>Each system's usual spellings, against the plain syntax that they stand for.</summary>
public sealed class SpellingTests
{
    private const string Squares = "sum(binomial(n,k)^2,k,0,n)";

    [Theory]
    [InlineData("sum(binomial(n,k)^2, k=0..n);")]
    [InlineData("> S := add(binomial(n, k)^2, k = 0 .. n):")]
    [InlineData("In[3]:= Sum[Binomial[n, k]^2, {k, 0, n}] (* central *)")]
    [InlineData("s[n_] := Sum[Binomial[n, k]^2, {k, 0, n}];")]
    [InlineData("sage: sum(binomial(n,k, hold=True)**2, k, 0, n)  # central")]
    [InlineData("sum(n.binomial(k)^2 for k in (0..n))")]
    [InlineData("sum([math.comb(n, k)**2 for k in range(n + 1)])")]
    [InlineData(">>> sp.Sum(sp.binomial(n, k)**2, (k, 0, n))")]
    [InlineData("summation(binomial(n, k)**2, [k, 0, n])")]
    [InlineData("(%i4) s: 'sum(binomial(n, k)^2, k, 0, n)$ /* central */")]
    [InlineData("? a(n)=sum(k=0, n, binomial(n,k)^2)")]
    [InlineData(@"$$\sum\limits_{k=0}^{n} \tbinom{n}{k}^2.$$")]
    [InlineData(@"\[ a_n = \displaystyle\sum^n_{k=0} {n \choose k}^2 \]")]
    [InlineData("\\begin{equation}\n  \\sum_{0 \\le k \\leq n} % all of them\n  \\binom nk^2 \\label{eq:1}\n\\end{equation}")]
    [InlineData(@"\sum_{k=0,\ldots,n} \operatorname{binomial}(n,k)^{2}")]
    [InlineData("a(n) = Sum_{k=0..n} C(n,k)^2.")]
    [InlineData("Sum_{k = 0..n} binom(n, k)^2")]
    [InlineData("a(n) = sum{k=0..n, C(n,k)^2}. - _A. Author_, Jan 01 2001")]
    [InlineData("Sum(k=0..n, (n choose k)^2)")]
    [InlineData("Sum{k=0..n} BINOMIAL(n,k)^2")]
    [InlineData("Sum[Binomial[n, k]^2, {k, 0, n}] // FullSimplify")]
    [InlineData("∑(k=0..n) C(n,k)²")]
    [InlineData("∑ₖ₌₀ⁿ C(n,k)²")]
    [InlineData("Σ_{0≤k<n+1} C(𝑛,𝑘)²")]
    public void OneSumInEverySystem(string typed) => Assert.Equal(Squares, Parser.Parse(typed).ToString());

    [Theory]
    [InlineData("GAMMA(n+k+1)/Gamma(k)/gamma(n)", "gamma(n+k+1)/gamma(k)/gamma(n)")]
    [InlineData("(-1)^k (n - k)^2 Binomial[2 n, k]", "(-1)^k*(n-k)^2*binomial(2*n,k)")]
    [InlineData("Pochhammer[a, k] Pochhammer[b, k]/(Pochhammer[c, k] k!) z^k", "pochhammer(a,k)*pochhammer(b,k)/(pochhammer(c,k)*factorial(k))*z^k")]
    [InlineData("FactorialPower[x, k]/Factorial[k] (n - k)!", "pochhammer(x-k+1,k)/factorial(k)*factorial(n-k)")]
    [InlineData("1/2 n (1 + n)", "1/2*n*(1+n)")]
    [InlineData("(2 k)!/(k!)^2 x^k", "factorial(2*k)/factorial(k)^2*x^k")]
    [InlineData(@"Sum[E^x \[Alpha]^k Sqrt[\[Pi]] E, {k, Infinity}]", "sum(exp(x)*alpha^k*sqrt(pi)*exp(1),k,1,infinity)")]
    [InlineData("Sum[j k, {k, 0, n}, {j, 0, k}]", "sum(sum(j*k,j,0,k),k,0,n)")]
    [InlineData("Sum(j*k, (j, 0, k), (k, 0, n))", "sum(sum(j*k,j,0,k),k,0,n)")]
    [InlineData("Sum_{k=0..n, j=0..k} j*k", "sum(sum(j*k,j,0,k),k,0,n)")]
    [InlineData("rising_factorial(a,k)/falling_factorial(x,k)", "pochhammer(a,k)/pochhammer(x-k+1,k)")]
    [InlineData("rf(a, k)*ff(n, 3)/factorial(k)**2", "pochhammer(a,k)*pochhammer(n-2,3)/factorial(k)^2")]
    [InlineData("binomial(S(1)/2, k)*Rational(1, 4)**k*S.Half", "binomial(1/2,k)*(1/4)^k*1/2")]
    [InlineData("n! / k! / (k+m)! / (-2*k-m+n)!", "factorial(n)/factorial(k)/factorial(k+m)/factorial(-2*k-m+n)")]
    [InlineData("%i^k*%pi*%e^2", "I^k*pi*exp(2)")]
    [InlineData("suminf(k=1, 1/k!^2)", "sum(1/factorial(k)^2,k,1,infinity)")]
    [InlineData("Sum_{k>=0} 1/k!", "sum(1/factorial(k),k,0,infinity)")]
    [InlineData("Sum_{k>0} 1/k - 1/(k+1) + n", "sum(1/k-1/(k+1),k,1,infinity)+n")]
    [InlineData("Sum_{k=0..floor(n/2)} C(n-k,k)", "sum(binomial(n-k,k),k,0,floor(n/2))")]
    [InlineData(@"\sum_{k=0}^{\lfloor n/2 \rfloor} k = \sum_k k", "sum(k,k,0,floor(n/2)) = sum(k,k,-infinity,infinity)")]
    [InlineData(@"sum(k=0, n\2, k)", "sum(k,k,0,floor(n/2))")]
    [InlineData(@"\sum_{k\in\mathbb{Z}} {\it ab}{\rm e}", "sum(ab*exp(1),k,-infinity,infinity)")]
    [InlineData("hypergeom([a, -n], [c], 1)", "sum(pochhammer(a,k)*pochhammer(-n,k)/(pochhammer(c,k)*factorial(k)),k,0,n)")]
    [InlineData("hyper((-2*n,), (), k)", "sum(pochhammer(-2*n,j1)*k^j1/factorial(j1),j1,0,2*n)")]
    [InlineData("Hypergeometric1F1[a, b, -z]", "sum(pochhammer(a,k)*(-z)^k/(pochhammer(b,k)*factorial(k)),k,0,infinity)")]
    [InlineData("Eq(n//2, k) ", "floor(n/2) = k")]
    [InlineData("C(n,k) == C(n,n-k)", "binomial(n,k) = binomial(n,n-k)")]
    [InlineData("C(2n-1, n-k)C(2k,k)/(k+1)", "binomial(2*n-1,n-k)*binomial(2*k,k)/(k+1)")]
    [InlineData("1/(k+1)C(2k,k)", "1/(k+1)*binomial(2*k,k)")]
    [InlineData("n(n+1)^2(-1)^k(n-k)!k!", "n*(n+1)^2*(-1)^k*factorial(n-k)*factorial(k)")]
    [InlineData("x(1-x)+2(n-k)!+2 k!", "x*(1-x)+2*factorial(n-k)+2*factorial(k)")]
    [InlineData("(2k-1)!!/(2k+2)!!", "2^k*pochhammer(1/2,k)/(2^(k+1)*factorial(k+1))")]
    [InlineData("CatalanNumber[k] Beta[a, k]", "binomial(2*k,k)/(k+1)*gamma(a)*gamma(k)/gamma(a+k)")]
    [InlineData("Multinomial[n, k]", "factorial(n+k)/(factorial(n)*factorial(k))")]
    [InlineData(@"\sum_{k=0}^n \binom{2n+1}{2k+1}\binom{m+k}{2n}", "sum(binomial(2*n+1,2*k+1)*binomial(m+k,2*n),k,0,n)")]
    [InlineData(@"\sum_{k=1}^\infty(-1)^kk2^{nk}x^ky^2z", "sum((-1)^k*k*2^(n*k)*x^k*y^2*z,k,1,infinity)")]
    [InlineData(@"\frac{(a)_k (b)_{n-k}}{(c)_k\, k!} z^k", "pochhammer(a,k)*pochhammer(b,n-k)/(pochhammer(c,k)*factorial(k))*z^k")]
    [InlineData(@"\binom nk \left(-\frac12\right)^{k} \cdot \Gamma(k+a)", "binomial(n,k)*(-1/2)^k*gamma(k+a)")]
    [InlineData(@"{1 \over k+1} \times \sqrt2 \sqrt[3]{x} \left[\alpha_1+\gamma\right]", "1/(k+1)*sqrt(2)*x^(1/3)*(alpha_1+gamma)")]
    [InlineData(@"x^{\underline{k}} y^{\overline{k}}", "pochhammer(x-k+1,k)*pochhammer(y,k)")]
    [InlineData("(−1)ⁿ⁻ᵏ·Γ(k+½)×λ₁αβ÷√π", "(-1)^(n-k)*gamma(k+1/2)*lambda_1*alpha*beta/sqrt(pi)")]
    [InlineData("(a)ₖ x⁻²", "pochhammer(a,k)*x^(-2)")]
    [InlineData("a[1]*a_{2}*a_3", "a_1*a_2*a_3")]
    [InlineData("0.25+.5+2.*1e3+1e-30+1.5*^40", "1/4+1/2+2*1000+10^(-30)+15*10^39")]
    [InlineData("12\\\n34*k +\r\n 1", "1234*k+1")]
    [InlineData("root(x^2-2, 1.4)*oo*inf*\\infty", "root(x^2-2,7/5)*infinity*infinity*infinity")]
    public void TermsAreReadAsTheirSystemReadsThem(string typed, string plain) => Assert.Equal(plain, Parser.Parse(typed).ToString());

    [Theory]
    [InlineData("e*C*S*ab*lambda*beta*gamma*E*D*N*i*rf*add*x_max*a_k*n2*größe")]
    [InlineData("-k^2^n-(a+b)/(c*d)+e^(-1)")]
    [InlineData("C*(n+1)*gamma(gamma)")]
    public void PlainSyntaxKeepsEveryName(string plain) => Assert.Equal(plain.Replace("2^n", "(2^n)", StringComparison.Ordinal), Parser.Parse(plain).ToString());

    [Theory]
    [InlineData("(n+1)a(n+1) = 2(2n+1)a(n)", "(n+1)*a(n+1) = 2*(2*n+1)*a(n)")]
    [InlineData("a[n + 1] == n (n + 1) a[n]", "a(n+1) = n*(n+1)*a(n)")]
    [InlineData("n(n+1)a_{n+1} = a_n + c_1", "n*(n+1)*a(n+1) = a(n)+c_1")]
    [InlineData(@"C_{n+1} = \frac{4n+2}{n+2} C_n", "C(n+1) = (4*n+2)/(n+2)*C(n)")]
    [InlineData("S(n+1) = S(n) + C(2n,n)", "S(n+1) = S(n)+binomial(2*n,n)")]
    [InlineData("z(1-z)y'' + z^2y′ - y(z)", "z*(1-z)*y''+z^2*y'-y(z)")]
    [InlineData("ode := diff(y(x),x$2) + diff(diff(y(x),x),x,x) = D(y)(x) + (D@@2)(y)(x);", "y''(x)+y'''(x) = y'(x)+y''(x)")]
    [InlineData("D[y[z], {z, 2}] + z y'[z] + Derivative[3][y][z] == 0", "y''(z)+z*y'(z)+y'''(z) = 0")]
    [InlineData("Eq(Derivative(y(t), (t, 2)), y(t).diff(t, 4))", "y''(t) = diff(y(t),t,4)")]
    [InlineData("'diff(y,x,2) = x*y", "y''(x) = x*y")]
    [InlineData(@"\frac{d^2y}{dz^2} + \frac{d}{dz} y + y^{\prime} = y^{(4)}", "y''(z)+y'(z)+y' = y''''")]
    [InlineData("d^2y/dx^2 + x dy/dx = 0", "y''(x)+x*y'(x) = 0")]
    [InlineData("y^(4) = y' + z^(2)", "y'''' = y'+z^2")]
    [InlineData(@"(n+1)^2 S_n^2 - n\,S_{n}", "(n+1)^2*Sn^2-n*Sn")]
    [InlineData("z^2Dz^2 + z Dz", "z^2*Dz^2+z*Dz")]
    public void EquationsHaveAnUnknown(string typed, string plain)
    {
        Assert.Equal(plain, Parser.ParseEquation(typed).ToString());
        Assert.Equal(plain, Parser.ParseAny(plain).ToString());
    }

    [Theory]
    [InlineData("1, -1, 1/2")]
    [InlineData("[1, -1, 0.5]")]
    [InlineData("{1, -1; 1/2, ...}")]
    [InlineData("1 -1 1/2")]
    [InlineData("1\n-1\n\n# a half\n1/2\n")]
    [InlineData("(1), -1, 1/2,")]
    public void ListsHaveManySeparators(string typed) => Assert.Equal("1 -1 1/2", string.Join(' ', Parser.ParseList(typed)));

    [Theory]
    [InlineData("y'' + (y", "')' is expected")]
    [InlineData("x^2k", "ambiguous")]
    [InlineData("f(k)*k", "unknown function")]
    public void TextOfAnyKindGetsTheComplaintThatFitsIt(string typed, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Parser.ParseAny(typed)).Reason, StringComparison.Ordinal);

    [Fact]
    public void InitialValuesInTheWrongFormSayWhatToDo()
    {
        Assert.Contains("values alone", Assert.Throws<InvalidInputException>(() => Parser.ParseList("y(0)=1, y'(0)=0")).Reason, StringComparison.Ordinal);
        Assert.Contains("apart", Assert.Throws<InvalidInputException>(() => Parser.ParseEquation("a(n)=2a(n-1), a(0)=1")).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2k!", "(2*k)!", "2*k!")]
    [InlineData(@"\frac{1}{2k!}", "(2*k)!", "2*k!")]
    [InlineData("1/2k", "/(2*k)", "/2*k")]
    [InlineData("1/k(k+1)", "/(k*(k+1))", "/k*(k+1)")]
    [InlineData("n!/k! (n-k)!", "/(factorial(k)*factorial(n-k))", "/factorial(k)*factorial(n-k)")]
    [InlineData("x^2k", "x^(2*k)", "x^2*k")]
    [InlineData("2^k3^n", "^k*3^", "^(k3^")]
    [InlineData("k!!", "factorial(factorial(k))", "double factorial")]
    [InlineData("2 Sum_{k=0..n} k + k^2", "the index of the sum", "a new variable")]
    public void AnAmbiguousFormNamesBothReadings(string typed, string one, string other)
    {
        string reason = Assert.Throws<InvalidInputException>(() => Parser.Parse(typed)).Reason;
        Assert.All(new[] { "ambiguous", one, other }, part => Assert.Contains(part, reason, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", 1, 1, "empty")]
    [InlineData("binomial(n,k", 1, 13, "to close the bracket at column 9")]
    [InlineData("k²·αβ + )", 1, 9, "unexpected ')'")]
    [InlineData("# note\nk +\n  f(k)", 3, 3, "unknown function 'f'")]
    [InlineData("binomial(n,k)\nbinomial(n,k)^2", 2, 1, "second expression")]
    [InlineData(@"H_k \binom nk", 1, 1, "unknown sequence")]
    [InlineData("1 000", 1, 3, "between two numbers")]
    [InlineData("binomial(n)", 1, 1, "takes 2 arguments")]
    [InlineData("sum(k,2,0,n)", 1, 7, "must be a name")]
    [InlineData(@"\sum_{k=0} k", 1, 1, "upper end")]
    [InlineData(@"\tan k", 1, 1, @"unknown command '\tan'")]
    [InlineData(@"\log 2k", 1, 7, "in brackets")]
    [InlineData(@"\begin{pmatrix} n \\ k \end{pmatrix}", 1, 1, @"unknown command '\begin'")]
    [InlineData("n#*k", 1, 2, "unexpected '#'")]
    [InlineData("k // note", 1, 4, "unexpected '/'")]
    [InlineData("[n/2]", 1, 1, "floor")]
    public void ErrorsPointAtTheirPlace(string typed, int line, int column, string reason)
    {
        InvalidInputException error = Assert.Throws<InvalidInputException>(() => Parser.Parse(typed));
        Assert.Contains(reason, error.Reason, StringComparison.Ordinal);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Theory]
    [InlineData(@"\prod_{j=1}^k j", "pochhammer")]
    [InlineData("Product_{j=1..k} j", "pochhammer")]
    [InlineData("mul(j, j=1..k)", "pochhammer")]
    [InlineData("Sum[k, {k, 0, n, 2}]", "step")]
    public void WhatIsNotReadSaysWhatToWrite(string typed, string advice)
    {
        UndecidedException error = Assert.Throws<UndecidedException>(() => Parser.Parse(typed));
        Assert.Equal("unsupported", error.Status);
        Assert.Contains(advice, error.Message, StringComparison.Ordinal);
    }
}
