using System.Globalization;
using System.Text.RegularExpressions;
using HighPerfCT.Algorithms.Operators;

namespace HighPerfCT.Cli.Input;

/// <summary>Initial values, alone and in order as in <c>1,5</c>, or with labels in any order: <c>a(0)=1,a(1)=5</c> and <c>y(0)=0,y'(0)=1</c>.</summary>
internal sealed partial class InitialList
{
    private readonly Formula[] values;
    private readonly Match[] labels;

    public InitialList(string? text)
    {
        labels = text?.Contains('=', StringComparison.Ordinal) == true ? [.. Label().Matches(text).Cast<Match>()] : [];

        // Blanks take the place of the labels, so that errors in the values keep their columns.
        Formula? bare = string.IsNullOrWhiteSpace(text) ? null : (Formula)(labels.Length == 0 ? text : Label().Replace(text, label => new(' ', label.Length)));
        values = [.. (bare?.AsList() ?? []).Select(value => new Formula(value))];
        if (labels.Length > 0 && (labels.Length != values.Length || labels.DistinctBy(label => label.Groups["name"].Value).Count() > 1))
        {
            throw new InvalidInputException("label all initial values with one name, or none of them");
        }
    }

    /// <summary>The point that the labels of a function name; null without labels.</summary>
    public Formula? Point => labels is [var first, ..] ? Argument(first) : null;

    /// <summary>The terms of a sequence and the index of the first, which is that of the labels, or else the one given, or else 0.</summary>
    public (Formula[] Values, long Start) Terms(long? start)
    {
        if (Array.Find(labels, label => Order(label) > 0) is { } derivative)
        {
            throw new InvalidInputException($"{Shown(derivative)} is a derivative, but the terms of a sequence are expected");
        }

        long[] indices = Array.ConvertAll(labels, label => Operand.ReadIndex(Argument(label).Expression));
        long first = indices.DefaultIfEmpty(start ?? 0).Min();
        return first == (start ?? first)
            ? (InOrder(indices, first, "the term of index"), first)
            : throw new InvalidInputException($"the initial values start at index {first}, but the start is given as {start}");
    }

    /// <summary>The value and the derivatives of a function at a point, by default 0, which every label must name.</summary>
    public Formula[] Derivatives(Formula? point)
    {
        point ??= "0";
        return Array.Find(labels, label => !(ValueReader.Read(Argument(label).Expression) - ValueReader.Read(point.Expression)).IsZero) is { } elsewhere
            ? throw new InvalidInputException($"{Shown(elsewhere)} is given, but all initial values must be at {point}")
            : InOrder(Array.ConvertAll(labels, Order), 0, "the derivative of order");
    }

    [GeneratedRegex("""
        (?<=^|[,;\n\[{]) [ \t]* (?<name>[A-Za-z][A-Za-z0-9]*) (?: (?<primes>'+) | \^\((?<order>[0-9]{1,9})\) )?
        (?: \((?<at>[^=\n]{1,200}?)\) | \[(?<at>[^=\n]{1,200}?)\] | _\{(?<at>-?[0-9]+)\} | _(?<at>[0-9]+) ) [ \t]* ==?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Label();

    private static Formula Argument(Match label) => label.Groups["at"].Value;

    private static long Order(Match label) =>
        label.Groups["order"] is { Success: true } order ? long.Parse(order.ValueSpan, CultureInfo.InvariantCulture) : label.Groups["primes"].Length;

    private static string Shown(Match label) => label.Value.Trim(' ', '\t', '=');

    private Formula[] InOrder(long[] places, long first, string what)
    {
        Formula[] sorted = [.. values];
        Array.Sort(places, sorted, 0, places.Length);
        foreach ((int i, long place) in places.Index())
        {
            if (place != first + i)
            {
                throw new InvalidInputException(place < first + i ? $"{what} {place} is given twice" : $"{what} {first + i} is missing from the initial values");
            }
        }

        return sorted;
    }
}
