using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Evaluates a constant expression in ball arithmetic. Exact arithmetic settles what balls cannot: zeros, poles and branch cuts.</summary>
internal sealed class ConstantEvaluator(int bits, IReadOnlyDictionary<string, RationalFunction> bindings)
{
    private const int Guard = 16;

    /// <summary>A ball around the value, computed at the given precision. Cancellation may leave it with fewer correct bits.</summary>
    /// <exception cref="InvalidInputException">The expression has a parameter, or is undefined.</exception>
    public static ComplexBall Enclose(Expression expression, int bits) =>
        new ConstantEvaluator(bits + Guard, new Dictionary<string, RationalFunction>()).Settled(expression);

    private ComplexBall Evaluate(Expression expression)
    {
        Computation.ThrowIfCancelled();
        return expression switch
        {
            Number number => ((ComplexBall)number.Value).WithPrecision(bits),
            Symbol { Name: "pi" } => Elementary.Pi(bits),
            Symbol symbol => Exact(symbol)?.Enclose(bits)
                ?? throw symbol.Error($"a number is needed where {symbol.Name} stands{(symbol.Name == "e" ? "; Euler's number is exp(1)" : "")}"),
            Negation negation => -Evaluate(negation.Operand),
            Addition => expression.Children.Select(Evaluate).Aggregate((a, b) => a + b),
            Product => expression.Children.Select(Evaluate).Aggregate((a, b) => a * b),
            Reciprocal reciprocal => Invert(reciprocal.Operand),
            Power power => Raise(power),
            Call call => Apply(call),
            _ => throw expression.Error("an equation has no value"),
        };
    }

    private AlgebraicNumber? Exact(Expression expression) => AlgebraicReader.TryRead(expression, bindings);

    // The value, from exact arithmetic if the ball leaves open whether it is 0 or on the negative axis.
    private ComplexBall Settled(Expression expression)
    {
        ComplexBall value = Evaluate(expression);
        bool open = !value.IsExact && (value.ContainsZero || (!value.IsReal && value.Im.ContainsZero));
        return open && Exact(expression) is { } exact ? exact.Enclose(bits) : value;
    }

    private ComplexBall Invert(Expression divisor) => divisor switch
    {
        Product => divisor.Children.Select(factor => factor is Reciprocal inner ? Invert(inner.Operand).Inverse() : Invert(factor)).Aggregate((a, b) => a * b),
        Call { Function: "gamma" } => ReciprocalGamma(divisor.Children[0]),
        Call { Function: "factorial" } => ReciprocalGamma(Plus(divisor.Children[0], new Number(1))),
        _ => Settled(divisor) is { IsZero: false } value ? value.Inverse() : throw divisor.Error("division by zero"),
    };

    private ComplexBall Raise(Power power)
    {
        ComplexBall exponent = Settled(power.Exponent);

        // A large exponent magnifies the relative error of the base.
        var finer = new ConstantEvaluator(bits + (int)Math.Clamp(exponent.Upper.Log2, 0, 1 << 16), bindings);
        ComplexBall @base = finer.Settled(power.Base);
        if (@base.IsZero && !exponent.IsZero && !exponent.Re.IsPositive && !exponent.ContainsZero)
        {
            throw power.Error("division by zero");
        }

        return Elementary.Power(@base, exponent.IsExact ? exponent : finer.Settled(power.Exponent), bits);
    }

    private ComplexBall Apply(Call call)
    {
        Expression a = call.Children[0], one = new Number(1);
        switch (call.Function)
        {
            case "sqrt":
                return Settled(a).Sqrt();
            case "exp":
                return Elementary.Exp(Evaluate(a), bits);
            case "log":
                return Settled(a) is { IsZero: false } positive ? Elementary.Log(positive, bits) : throw call.Error("the logarithm of 0 is undefined");
            case "root":
                return Exact(call)!.Value.Enclose(bits);
            case "gamma":
                return Gamma(a, call);
            case "factorial":
                return Gamma(Plus(a, one), call);
            case "sum":
                return AddUp(call);
            case "pochhammer":
                return Rising(a, call.Children[1], call);
            case "binomial":
                Expression b = call.Children[1];
                return IsPole(Plus(b, one)) ? 0 : Rising(Plus(a, new Negation(b), one), b, call) * ReciprocalGamma(Plus(b, one));
            case "sin" or "cos" or "sinh" or "cosh":
                return Hyperbolic(call.Function, Settled(a));
            case "arctan" or "arcsin":
                return Angle(call, Settled(a));
            case "harmonic" when Exact(a) is { IsInteger: true } count && count.RealSign() >= 0:
                return AddUp(new Call("sum", new Reciprocal(new Symbol("#j")), new Symbol("#j"), one, a));
            case "floor" or "ceiling" when Exact(a) is { } exact && exact.IsReal():
                return call.Function == "floor" ? exact.RealFloor() : -(-exact).RealFloor();
            case "harmonic" or "floor" or "ceiling":
                throw UndecidedException.Unsupported($"{call.Function} is not evaluated at {RationalReader.Excerpt(a)}");
            default:
                throw call.Error($"{call.Function} is not a known function");
        }
    }

    private ComplexBall Hyperbolic(string function, ComplexBall z)
    {
        ComplexBall turned = function is "sin" or "cos" ? z.TimesI() : z, up = Elementary.Exp(turned, bits), down = Elementary.Exp(-turned, bits);
        ComplexBall value = (function is "cos" or "cosh" ? up + down : function == "sinh" ? up - down : (down - up).TimesI()) >> 1;
        return z.IsReal ? value.Re : value;
    }

    private ComplexBall Angle(Call call, ComplexBall z)
    {
        ComplexBall turned = z.WithPrecision(bits).TimesI();
        if (call.Function == "arcsin")
        {
            ComplexBall angle = -Elementary.Log(turned + (1 + (turned * turned)).Sqrt(), bits).TimesI();
            return z.IsReal && z.Upper <= 1.0 ? angle.Re : angle;
        }

        ComplexBall value = (turned - 1).IsZero || (turned + 1).IsZero ? throw call.Error("arctan is infinite at I and -I")
            : (Elementary.Log(1 - turned, bits) - Elementary.Log(1 + turned, bits)).TimesI() >> 1;
        return z.IsReal ? value.Re : value;
    }

    private ComplexBall Rising(Expression first, Expression count, Call source)
    {
        if (Exact(count) is not { IsInteger: true } whole)
        {
            return Gamma(Plus(first, count), source) * ReciprocalGamma(first);
        }

        Integer signed = whole.ToRational().Numerator;
        int length = signed.Abs().Within(Limit.Terms, "the length of a product");
        ComplexBall start = Settled(signed.Sign < 0 ? Plus(first, count) : first);
        ComplexBall product = RatioSeries.Sum(k => (start + k, 1), length, bits).Next.WithPrecision(bits);
        return signed.Sign >= 0 ? product : product.IsZero ? throw source.Error($"{RationalReader.Excerpt(source)} is infinite") : product.Inverse();
    }

    private ComplexBall AddUp(Call sum)
    {
        Integer Bound(int index, int sign) => Exact(sum.Children[index]) is { IsRational: true } bound ? (bound.ToRational() * sign).Floor() * sign
            : throw sum.Children[index].Error("the bounds of a sum inside a constant must be integers");
        (Integer first, Integer last) = (Bound(2, -1), Bound(3, 1));
        int count = Integer.Max(last - first + 1, 0).Within(Limit.Terms, "the number of terms of a sum");
        string name = ((Symbol)sum.Children[1]).Name;
        return Enumerable.Range(0, count).Aggregate(ComplexBall.Zero, (total, i) =>
            total + new ConstantEvaluator(bits + Guard, new Dictionary<string, RationalFunction>(bindings) { [name] = first + i }).Evaluate(sum.Children[0]));
    }

    private ComplexBall Gamma(Expression argument, Expression source) =>
        IsPole(argument) ? throw source.Error($"{RationalReader.Excerpt(source)} is at a pole of Gamma")
        : Exact(argument) is { } exact ? GammaFunction.Of(exact, bits) : GammaFunction.Of(Evaluate(argument), bits);

    private ComplexBall ReciprocalGamma(Expression argument) => IsPole(argument) ? 0 : Gamma(argument, argument).Inverse();

    private bool IsPole(Expression argument) => Exact(argument) is { IsInteger: true } value && value.RealSign() <= 0;

    private static Addition Plus(params Expression[] terms) => new(terms);
}
