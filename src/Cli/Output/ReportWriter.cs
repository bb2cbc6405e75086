using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Cli.Output;

/// <summary>Prints a report in the chosen format.</summary>
internal static class ReportWriter
{
    public static void Write(Report report, string format, TextWriter output)
    {
        if (format == "json")
        {
            WriteJson(report.Fields.Prepend(new("status", report.Status)), output);
            output.WriteLine();
            return;
        }

        foreach ((string text, Expression? formula) in report.Lines)
        {
            output.Write(text);
            if (formula is not null)
            {
                output.Write(formula is Equation ? ": " : " = ");
                new Printer(output).Write(formula);
            }

            output.WriteLine();
        }
    }

    // Formulas can be hundreds of megabytes and need no escapes, so they stream straight out.
    private static void WriteJson(object? value, TextWriter output)
    {
        switch (value)
        {
            case null or bool or int or long:
                output.Write(value is null ? "null" : Convert.ToString(value, CultureInfo.InvariantCulture)?.ToLowerInvariant());
                break;
            case string text:
                output.Write($"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"");
                break;
            case Formula formula:
                WriteJson(formula.Expression, output);
                break;
            case Expression expression:
                output.Write('"');
                new Printer(output).Write(expression);
                output.Write('"');
                break;
            case KeyValuePair<string, object?> field:
                WriteJson(field.Key, output);
                output.Write(':');
                WriteJson(field.Value, output);
                break;
            case IEnumerable items:
                bool isObject = items is IEnumerable<KeyValuePair<string, object?>>, first = true;
                output.Write(isObject ? '{' : '[');
                foreach (object? item in items)
                {
                    output.Write(first ? "" : ",");
                    first = false;
                    WriteJson(item, output);
                }

                output.Write(isObject ? '}' : ']');
                break;
            default:
                throw new ArgumentException($"A report cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }
}
