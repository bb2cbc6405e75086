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
        if (report.IsPrinted)
        {
            return;
        }

        if (format == "json")
        {
            IEnumerable<KeyValuePair<string, object?>> fields = report.Fields.Prepend(new("status", report.Status));
            WriteJson(report.Readings is [_, ..] ? fields.Append(new("readAs", report.Readings)) : fields, output, new Printer(output));
            output.WriteLine();
            return;
        }

        ReportLine[] lines = [.. (report.Readings ?? []).Select(reading => new ReportLine($"read as: {reading}", null)), .. report.Lines];
        if (format != "text")
        {
            new ScriptWriter(Enum.Parse<FormulaFormat>(format, ignoreCase: true), output) { IsProse = report.IsProse }.Write(lines);
            return;
        }

        var printer = new Printer(output);
        foreach ((string text, Expression? formula) in lines)
        {
            output.Write(text);
            if (formula is not null)
            {
                output.Write(formula is Equation ? ": " : " = ");
                printer.Write(formula);
            }

            output.WriteLine();
        }
    }

    // Formulas can be hundreds of megabytes and need no escapes, so they stream straight out.
    private static void WriteJson(object? value, TextWriter output, Printer printer)
    {
        switch (value)
        {
            case null or bool or int or long:
                output.Write(value is null ? "null" : Convert.ToString(value, CultureInfo.InvariantCulture)?.ToLowerInvariant());
                break;
            case string text:
                output.Write('"');
                JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(output, text);
                output.Write('"');
                break;
            case Formula formula:
                WriteJson(formula.Expression, output, printer);
                break;
            case Expression expression:
                output.Write('"');
                printer.Write(expression);
                output.Write('"');
                break;
            case KeyValuePair<string, object?> field:
                WriteJson(field.Key, output, printer);
                output.Write(':');
                WriteJson(field.Value, output, printer);
                break;
            case IEnumerable items:
                bool isObject = items is IEnumerable<KeyValuePair<string, object?>>, first = true;
                output.Write(isObject ? '{' : '[');
                foreach (object? item in items)
                {
                    output.Write(first ? "" : ",");
                    first = false;
                    WriteJson(item, output, printer);
                }

                output.Write(isObject ? '}' : ']');
                break;
            default:
                throw new ArgumentException($"A report cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }
}
