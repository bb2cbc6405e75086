using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>The closed form of a sequence that is given by a recurrence and its values.</summary>
/// <remarks>
/// The form satisfies the recurrence by construction, and agrees with the sequence on as many values as the order, past all zeros of the
/// outer coefficients; that proves it from there on. Below, its text is compared with the sequence one value at a time.
/// </remarks>
internal static class ClosedForms
{
    // Up to this many first values read better as a list than as a term that vanishes after them.
    private const int FewExceptions = 2;

    /// <summary>
    /// The closed form of a sequence that satisfies linear = right for all n from <paramref name="validFrom"/> on. Its values, null where
    /// they are undefined, are asked for from <paramref name="least"/> on. What cannot be decided is reported in the result, not thrown.
    /// </summary>
    public static ClosedFormResult Find(OreOperator linear, Expression? right, long validFrom, Func<long, ExactValue?> value, long least = 0)
    {
        Dictionary<long, ExactValue?> known = [];
        ExactValue? Value(long n) => known.TryGetValue(n, out ExactValue? found) ? found : known[n] = value(n);
        try
        {
            (Recurrence recurrence, Fit particular) = Recurrence.Read(linear, right, Math.Max(validFrom, least));
            Limits.Require(Limit.Dispersion, (double)recurrence.Regular - least, "the number of values before the recurrence is regular");
            Fit fit = particular.Summands is null ? particular : recurrence.Match(n =>
                (Value(n) ?? throw new UndecidedException($"the value at {n} is undefined"))
                - ExactValue.Sum(particular.Summands.Select(summand => new ExactValue(summand.At(n), summand.Constant))));
            if (fit.Summands is null)
            {
                return ClosedFormResult.None(fit.Doubt);
            }

            List<Summand> summands = Summand.Merge([.. fit.Summands, .. particular.Summands!]);
            (WrittenForm form, long from) = Write(summands, Math.Max(fit.From, recurrence.Regular), least, Value);

            // The poles of terms that differ by a root of unity can cancel on some residue classes.
            foreach (int step in (int[])[2, 3, 4, 6])
            {
                if (from > least && form.At(from - 1) is null && Value(from - 1) is not null && summands.Sum(summand => summand.Roots.Degree) > 1
                    && Write(Summand.Merge(summands.SelectMany(summand => summand.InSteps(step))), from, least, Value) is var other && other.From < from)
                {
                    (form, from) = other;
                }
            }

            if (summands.Count == 0 && recurrence.Order == 1 && from - least > FewExceptions
                && TerminatingForm.Find(recurrence.Operator, least, from, Value) is { } whole)
            {
                return new(whole, least);
            }

            return new(form.ToExpression(), from);
        }
        catch (UndecidedException error) when (error.Status != "underdetermined")
        {
            return ClosedFormResult.None(error.Message);
        }
    }

    /// <summary>The text that is right from the least index, and that index, for summands that are proved from a given one.</summary>
    private static (WrittenForm Form, long From) Write(List<Summand> summands, long proved, long least, Func<long, ExactValue?> value)
    {
        (WrittenForm Form, long From)? best = null;
        foreach (Rounding rounding in summands.Exists(summand => summand.Step > 1) ? Enum.GetValues<Rounding>() : [Rounding.Nowhere])
        {
            foreach (Style style in summands.Exists(summand => summand.Carrier.Factors.Count > 0) ? Enum.GetValues<Style>() : [Style.Short])
            {
                var form = new WrittenForm(summands, style, rounding);
                long from = Math.Max(proved, form.Settled);
                while (from > least && form.At(from - 1) is { } written && value(from - 1) is { } truth && (written - truth).Vanishes() == true)
                {
                    Computation.ThrowIfCancelled();
                    from--;
                }

                best = best?.From <= from ? best : (form, from);
                if (from == least)
                {
                    return (form, from);
                }
            }
        }

        return best!.Value;
    }
}
