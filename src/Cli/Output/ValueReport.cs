using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Cli.Output;

/// <summary>How a report gives a number with a proved error bound.</summary>
internal static class ValueReport
{
    /// <summary>Adds the main value of a report: its JSON fields and its lines.</summary>
    public static Report Add(Report report, string name, Approximation value)
    {
        foreach ((string key, object? field) in Fields(value))
        {
            report.Field(key, field);
        }

        return Show(report.Field("rigorous", true), name, value);
    }

    /// <summary>Adds only the lines: the value, and a sentence on its error.</summary>
    public static Report Show(Report report, string name, Approximation value) => report.Show(name, Midpoint(value)).Say(value switch
    {
        { MayBeZero: true } =>
            $"This cannot be told from 0: its modulus is proved to be at most {value.Radius}. Raise --limit cancellation=DIGITS to look further.",
        { Radius: "0" } => "This is exact.",
        _ => $"The error is proved to be at most {value.Radius}.",
    });

    /// <summary>The value as a JSON object.</summary>
    public static Dictionary<string, object?> Fields(Approximation value) =>
        new() { ["re"] = value.Re, ["im"] = value.Im, ["radius"] = value.Radius, ["mayBeZero"] = value.MayBeZero };

    public static Expression Midpoint(Approximation value)
    {
        if (value.Im == "0")
        {
            return Signed(value.Re, digits => digits);
        }

        Expression imaginary = Signed(value.Im, digits => new Product(digits, new Symbol("I")));
        return value.Re == "0" ? imaginary : new Addition(Signed(value.Re, digits => digits), imaginary);
    }

    private static Expression Signed(string number, Func<Expression, Expression> term) =>
        number.StartsWith('-') ? new Negation(term(new Numeral(number[1..]))) : term(new Numeral(number));
}
