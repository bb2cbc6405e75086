using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Checks what the saved results of <c>telescope</c>, <c>reduce</c> and <c>summable</c> say.</summary>
internal static class SavedClaims
{
    public static Verdict Telescoper(SavedJson saved, bool exact)
    {
        if (saved.Text("status") == "no-telescoper")
        {
            Examination none = Begin(saved, telescoping: true);
            none.NoTelescoper();
            return none.Verdict;
        }

        RequireAnswer(saved);
        Examination examination = Begin(saved, telescoping: true);
        RationalFunction[] coefficients = Array.ConvertAll(saved.Formulas("telescoper"), c => FractionReader.Read(c, "a coefficient"));
        int order = Array.FindLastIndex(coefficients, c => !c.IsZero);
        Limits.Require(Limit.Order, coefficients.Length - 1, "the order of the operator");
        examination.Telescoper(coefficients[..(order + 1)], saved.Has("certificate") ? examination.ReadCertificate(saved.Formulas("certificate")) : null, exact);
        if (order >= 0 && saved.Count("order", least: 0) is var stated && stated != order)
        {
            examination.Refute($"the order is {stated}", $"the operator has order {order}");
        }

        if (!examination.IsRefuted)
        {
            examination.Minimality(order, claimed: true);
        }

        return examination.Verdict;
    }

    public static Verdict Reduction(SavedJson saved)
    {
        RequireAnswer(saved);
        Examination examination = Begin(saved, telescoping: false);
        bool summable = saved.Flag("summable");
        RationalFunction remainder = FractionReader.Read(saved.Formula("remainder"), "a remainder");
        examination.Reduction(examination.ReadCertificate(saved.Formulas("certificate")), remainder);
        if (!examination.IsRefuted && !summable)
        {
            examination.Summability(summable: false, exact: false);
        }
        else if (summable && !remainder.IsZero)
        {
            examination.Refute("the remainder shows that the term is summable", "it is not 0");
        }

        return examination.Verdict;
    }

    public static Verdict Summability(SavedJson saved, bool exact)
    {
        RequireAnswer(saved);
        Examination examination = Begin(saved, telescoping: false);
        examination.Summability(saved.Flag("summable"), exact);
        return examination.Verdict;
    }

    /// <summary>The shifts of two distinct variables.</summary>
    public static (Stride Outer, Stride Inner) Strides(string variable, int step, string sumVariable, int sumStep) =>
        (new Stride(SavedJson.VariableNamed(variable), step), new Stride(SavedJson.VariableNamed(sumVariable), sumStep)) is var both && both.Item1.Variable != both.Item2.Variable
            ? both
            : throw new InvalidInputException("the variable and the summation variable must differ");

    private static void RequireAnswer(SavedJson saved)
    {
        if (saved.Text("status") != "ok")
        {
            throw new InvalidInputException("the saved status is not \"ok\", so there is no answer to verify");
        }
    }

    private static Examination Begin(SavedJson saved, bool telescoping)
    {
        SavedJson input = saved.Object("input");
        int Step(string name) => input.Has(name) ? input.Count(name, least: 1) : 1;
        if (!telescoping)
        {
            var only = new Stride(SavedJson.VariableNamed(input.Text("sumVar")), Step("sumStep"));
            return new Examination(new SplitTerm(input.Formula("term"), only.Variable), only, only);
        }

        (Stride outer, Stride inner) = Strides(input.Text("var"), Step("step"), input.Text("sumVar"), Step("sumStep"));
        return new Examination(new SplitTerm(input.Formula("term"), outer.Variable, inner.Variable), outer, inner);
    }
}
