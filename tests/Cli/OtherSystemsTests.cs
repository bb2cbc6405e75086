using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Output;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;
using HighPerfCT.Tests.Syntax;

namespace HighPerfCT.Tests.Cli;

/// <summary>Maxima, SymPy and LaTeX really read what is written for them.</summary>
public sealed class OtherSystemsTests : IDisposable
{
    private const string Hostile = "text */ *) (* /* \\input{missing} ^^M 100% $ _ & я\nquit(); raise SystemExit(1) \\";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void SymPyGetsTheSameValues()
    {
        string[] pythons = [Scratch.Installed("python3"), "/usr/bin/python3"];
        string? python = Array.Find(pythons, path => File.Exists(path) && scratch.Run(path, "-c", "import importlib.util as u; assert u.find_spec('sympy')").ExitCode == 0);
        if (python is null)
        {
            Using.Missing("SymPy is not installed");
        }

        (string, string)[] own = [("root(x^3-x^2-2*x+2,1.4)^2", "2"), ("harmonic(n)", "137/60")];
        const string Evaluate = "v = sympify(result); print(v.subs({s: {'n': 5, 'k': 2}.get(s.name, 3) for s in v.free_symbols}).doit().expand(func=True))\n";
        Check([.. Cases(), .. own.Select(Parsed)], "sympy", Evaluate, script => scratch.Output(python!, scratch.Write("script.py", script)));
    }

    [Fact]
    public void MaximaGetsTheSameValues()
    {
        const string Evaluate = """
            at_point: makelist(v = if v = 'n then 5 elseif v = 'k then 2 else 3, v, listofvars(result))$
            substituted: subst(at_point, result)$
            print("value", string(ratsimp(ev(substituted, nouns))))$

            """;
        string maxima = Scratch.Installed("maxima");
        Check(Cases(), "maxima", Evaluate, script =>
        {
            scratch.Write("script.mac", "listdummyvars: false$\n" + script);
            string[] lines = scratch.Output(maxima, "--very-quiet", "--batch-string=batchload(\"script.mac\")$").Split('\n');
            return string.Concat(lines.Where(line => line.StartsWith("value ", StringComparison.Ordinal)).Select(line => line["value ".Length..].Trim() + "\n"));
        });
    }

    [Fact]
    public void TheLatexCompiles()
    {
        string[] more = ["z*y''+diff(y(z),z,7)^2 = root(x^2-2,1)", "(n+1)*Sn^2*Dz^3+a_1^2*alpha_2*x_*_y*Sn_1^2", "harmonic(n)*ceiling(k)*exp(1)^2*log(2)*infinity"];
        IEnumerable<Expression> formulas = [.. Cases().Select(each => each.Formula), .. more.Select(Parser.ParseAny), new Power(new Numeral("-1.5e-30"), new Number(2))];
        scratch.Write("answers.tex", string.Concat(formulas.Select(formula => Script(formula, "latex"))));
        scratch.Write("paper.tex", @"\documentclass{article}\usepackage{amsmath}\begin{document}\input{answers}\end{document}");
        Assert.Contains("Output written", scratch.Output(Scratch.Installed("latex"), "-interaction=nonstopmode", "-halt-on-error", "paper.tex"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("maple", "# order is written order_ here\n# a */ (* b *) c\n# d\norder_1 := order_+1.5e-3;\n")]
    [InlineData("mathematica", "(* a */ ( * b * ) c *)\n(* d/ *)\norder1 = order+1.5*^-3\n")]
    [InlineData("sage", "order = var('order')\n# a */ (* b *) c\n# d\norder1 = order+1.5e-3\n")]
    public void TextStaysTextAndResultsKeepClearOfParameters(string format, string expected)
    {
        Report report = new Report().Say("a */ (* b *) c\nd\\").Show("order", new Addition(new Symbol("order"), new Numeral("1.5e-3")));
        Assert.Equal(expected, Text(report, format));
    }

    [Fact]
    public void NoAssignmentUndoesAnother()
    {
        var matrix = new Listing([new Listing([new Number(1), new Number(2)]), new Listing([new Number(3), new Number(4)])]);
        Report report = new Report().Show("y", new Number(1)).Show("y", new Number(2)).Show("m", matrix);
        Assert.Equal("y1 = 1\ny2 = 2\nm = {{1,2},{3,4}}\n", Text(report, "mathematica"));
        Assert.EndsWith("m = [[1,2],[3,4]]\n", Text(report, "text"), StringComparison.Ordinal);
    }

    private static (Expression, string) Parsed((string Text, string Value) pair) => (Parser.Parse(pair.Text), pair.Value);

    // Formulas with their values at n = 5 and k = 2, with 3 for every other name.
    private static List<(Expression Formula, string Value)> Cases()
    {
        (string, string)[] known =
        [
            ("sum(binomial(n,j)^2*(-1/2)^j,j,0,n)", "81/32"),
            ("pochhammer(1/2,k)*factorial(n)/gamma(k+1)*binomial(-1/2,k)", "135/8"),
            ("I^2*sqrt(2)^2*gamma(1/2)^2/pi*log(exp(1))", "-2"),
            ("sin(pi/2)+cos(0)+sinh(0)+cosh(0)+arctan(1)/arcsin(1)", "7/2"),
            ("floor(n/2)+ceiling(n/2)+2^(-1)+4^(1/2)+(1+2)/(2*3)", "8"),
            ("lambda+gamma*S+E*N+in+do+next+inf_+beta+я*Sum+result+rf+Rational+values+O+Q", "63"),
            ($"{Integer.Power(7, 6000)}-7^6000", "0"),
            (string.Join('+', Enumerable.Range(0, 4000).Select(i => $"{i}*k")), "15996000"),
        ];
        List<(Expression, string)> cases = [.. known.Select(Parsed), (new Call("floor", new Numeral("1.2345678901234567890123456789e25")), "12345678901234567890123456")];
        PrinterTests.Trees(3).Holds(120, tree =>
        {
            Expression point = Parser.Parse(tree.ToString().Replace('n', '5').Replace('k', '2').Replace('x', '3'));
            if (PrinterTests.ValueOf(point) is RationalFunction value && !tree.Nodes().Any(node => node is Power { Exponent: Number { Value.IsZero: true } }))
            {
                cases.Add((tree, value.Scale.ToString()));
            }
        });
        return cases;
    }

    private static void Check(List<(Expression Formula, string Value)> cases, string format, string evaluate, Func<string, string> run) =>
        Assert.Equal(cases.Select(each => each.Value), run(string.Concat(cases.Select(each => Script(each.Formula, format) + Relabel(each.Formula, evaluate)))).Split('\n')[..^1]);

    // Where the formula has a name "result", the answer is assigned to another.
    private static string Relabel(Expression formula, string evaluate) => formula.Names().Contains("result") ? evaluate.Replace("result", "result1", StringComparison.Ordinal) : evaluate;

    private static string Script(Expression formula, string format) =>
        (format == "maxima" ? "kill(result)$\n" : "") + Text(new Report().Say(Hostile).Show("result", formula), format);

    private static string Text(Report report, string format)
    {
        using var text = new StringWriter { NewLine = "\n" };
        ReportWriter.Write(report, format, text);
        return text.ToString();
    }
}
