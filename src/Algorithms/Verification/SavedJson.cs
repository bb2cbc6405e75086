using System.Text.Json;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>An object in a saved result. A field that is missing or of the wrong kind is bad input, reported by its name.</summary>
internal readonly struct SavedJson
{
    /// <summary>The newest format of saved results that this release reads.</summary>
    public const int Format = 1;

    private readonly JsonElement element;

    private SavedJson(JsonElement element) => this.element = element;

    /// <summary>Opens a result after checking its format version.</summary>
    public static T Open<T>(string json, Func<SavedJson, T> read)
    {
        Limits.Require(Limit.InputLength, json.Length, "the length of the input");
        using JsonDocument document = Parse(json);
        var saved = new SavedJson(document.RootElement);
        if (document.RootElement.ValueKind != JsonValueKind.Object || !saved.Has("format"))
        {
            throw new InvalidInputException("this is not a saved result: it has no \"format\" field; save one with --format json");
        }

        int format = saved.Count("format", least: 1);
        return format <= Format ? read(saved) : throw UndecidedException.Unsupported($"the result is saved in format {format}, and this release reads formats up to {Format}; upgrade hpct");
    }

    /// <summary>Whether the field is there and not null.</summary>
    public bool Has(string name) => element.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null;

    public SavedJson Object(string name) => new(Field(name, "an object", JsonValueKind.Object));

    public string Text(string name) => Decode(Field(name, "a string", JsonValueKind.String), name);

    public bool Flag(string name) => Field(name, "true or false", JsonValueKind.True, JsonValueKind.False).GetBoolean();

    public int Count(string name, int least) =>
        Field(name, "an integer", JsonValueKind.Number).TryGetInt32(out int value) && value >= least ? value : throw Wrong(name, $"an integer from {least} to 2^31 - 1");

    public int[] Counts(string name) => [.. Field(name, "a list of integers", JsonValueKind.Array).EnumerateArray()
        .Select(item => item.ValueKind == JsonValueKind.Number && item.TryGetInt32(out int value) ? value : throw Wrong(name, "a list of integers"))];

    public SavedJson[] Objects(string name) => [.. Field(name, "a list of objects", JsonValueKind.Array).EnumerateArray()
        .Select(item => item.ValueKind == JsonValueKind.Object ? new SavedJson(item) : throw Wrong(name, "a list of objects"))];

    public Expression Formula(string name) => Read(Field(name, "a string", JsonValueKind.String), name);

    /// <summary>A list of formulas; a single one counts as a list.</summary>
    public Expression[] Formulas(string name) => Field(name, "a string or a list of strings", JsonValueKind.String, JsonValueKind.Array) is { ValueKind: JsonValueKind.Array } list
        ? [.. list.EnumerateArray().Select(item => item.ValueKind == JsonValueKind.String ? Read(item, name) : throw Wrong(name, "a list of strings"))]
        : [Formula(name)];

    /// <summary>The variable of a name that a user gave.</summary>
    public static Variable VariableNamed(string name) => Parser.Parse(name) is Symbol { Name: not ("I" or "pi" or "infinity") } symbol
        ? Variable.Named(symbol.Name)
        : throw new InvalidInputException("a variable must be a name other than I, pi and infinity");

    private static JsonDocument Parse(string json)
    {
        try
        {
            // Readers that keep the first and the last of two equal fields would be shown different claims.
            return JsonDocument.Parse(json.AsMemory().TrimStart('\uFEFF'), new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            throw new InvalidInputException($"this is not one JSON object, as --format json prints it: {error.Message}");
        }
    }

    private static InvalidInputException Wrong(string name, string kind) => new($"the field \"{name}\" must be {kind}");

    private static string Decode(JsonElement text, string name)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Wrong(name, "valid Unicode");
        }
    }

    private static Expression Read(JsonElement text, string name)
    {
        try
        {
            return Parser.Parse(Decode(text, name));
        }
        catch (InvalidInputException error) when (error.Column is not null)
        {
            throw new InvalidInputException($"in the field \"{name}\", {error.Message}");
        }
    }

    private JsonElement Field(string name, string kind, params ReadOnlySpan<JsonValueKind> kinds) =>
        element.TryGetProperty(name, out JsonElement value) && kinds.Contains(value.ValueKind) ? value : throw Wrong(name, kind);
}
