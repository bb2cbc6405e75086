namespace HighPerfCT.Algorithms.Syntax;

/// <summary>The names in some formulas, and for each a spelling that the target system takes as a plain name and that no other has.</summary>
internal sealed class NameTable
{
    private const string Shared = "and or not if then else for while do from in true false " +
        "binomial factorial gamma pochhammer sum sqrt exp log root floor diff sin cos sinh cosh arctan arcsin atan asin ";

    private const string MapleWords = Shared +
        "break by catch description done elif end error export fi finally global implies intersect local minus mod module next od option options proc " +
        "quit read return save stop subset to try union until use uses xor Catalan FAIL Pi D O GAMMA Sum RootOf Digits Order NULL undefined add ceil " +
        "constant degree denom eval evalf factor harmonic int length lhs limit max min mul numer op order product residue rhs series sign solve table " +
        "type value";

    private const string MaximaWords = Shared +
        "elseif step thru unless next inf minf und ind zeroa zerob ceiling harmonic_number aliases arrays context contexts dependencies domain " +
        "features float fpprec functions ibase labels linel macros numer obase piece props rules simp structures values";

    private const string PythonWords = Shared +
        "False None True as assert async await break class continue def del elif except finally global import is lambda nonlocal pass raise return " +
        "try with yield abs min oo ceil ceiling harmonic harmonic_number rf rising_factorial symbols var function Add Derivative Eq Float Function " +
        "Integer Poly QQbar Rational RealNumber SR Sum";

    private const string MathematicaWords = "C D E K N O Do Dt If Im In On Or Pi Re Tr Up";

    private readonly FormulaFormat format;
    private readonly HashSet<string> reserved;
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly Dictionary<string, string> labels = [];

    public NameTable(FormulaFormat format, IEnumerable<Expression> formulas)
    {
        this.format = format;
        reserved = [.. (format switch
        {
            FormulaFormat.Maple => MapleWords,
            FormulaFormat.Maxima => MaximaWords,
            FormulaFormat.Mathematica => MathematicaWords,
            FormulaFormat.Sage or FormulaFormat.SymPy => PythonWords,
            _ => "",
        }).Split(' ')];

        foreach (Expression node in formulas.SelectMany(formula => formula.Nodes(parent => (parent.Children as PolynomialTerms)?.Variables ?? parent.Children)))
        {
            Note(node);
        }

        Symbols.ExceptWith(Unknowns);
        if (Variable is "")
        {
            Variable = Array.Find(["z", "x", "t"], Symbols.Contains) ?? (Unknowns.Contains("z") ? "x" : "z");
            Symbols.Add(Variable);
        }

        // The names that can stay are placed first, so that a changed one never takes their spelling.
        foreach (string name in Symbols.Concat(Unknowns).OrderBy(name => Safe(name) != name))
        {
            spellings[name] = Claim(name);
        }
    }

    public SortedSet<string> Symbols { get; } = new(StringComparer.Ordinal);

    /// <summary>The names of unknown functions.</summary>
    public SortedSet<string> Unknowns { get; } = new(StringComparer.Ordinal);

    /// <summary>The variable of the derivatives; null if there are none.</summary>
    public string? Variable { get; private set; }

    /// <summary>The length of the longest decimal approximation.</summary>
    public int Digits { get; private set; }

    public IEnumerable<KeyValuePair<string, string>> Changes => spellings.Where(pair => pair.Key != pair.Value);

    public string this[string name] => spellings[name];

    /// <summary>The name to assign a result to, which differs from every name in the formulas.</summary>
    public string Label(string label) => labels.TryGetValue(label, out string? known) ? known : labels[label] = Claim(label);

    private void Note(Expression node)
    {
        switch (node)
        {
            case Symbol symbol when !Notation.IsConstant(symbol.Name):
                Symbols.Add(symbol.Name);
                break;
            case Numeral numeral:
                Digits = Math.Max(Digits, numeral.Digits.Length);
                break;
            case Call { Function: "diff", Children: [Symbol function, Number] }:
                Unknowns.Add(function.Name);
                Variable ??= "";
                break;
            case Call { Function: "diff", Children: [Call { Children: [Symbol variable] }, Number] }:
                Variable = variable.Name;
                break;
            case Call call when !Functions.IsBuiltIn(call.Function):
                Unknowns.Add(call.Function);
                break;
        }
    }

    private string Claim(string name)
    {
        string spelling = Safe(name);
        for (int i = 1; !taken.Add(spelling); i++)
        {
            spelling = Safe(name) + i;
        }

        return spelling;
    }

    private string Safe(string name)
    {
        bool mathematica = format == FormulaFormat.Mathematica;
        string kept = string.Concat(name.Where(c => char.IsAsciiLetterOrDigit(c) || (c == '_' && !mathematica))).TrimStart('_');
        kept = kept is [>= 'A', ..] ? kept : "v" + kept;

        // Mathematica's thousands of own names all start with a capital.
        bool isReserved = reserved.Contains(kept) || Notation.IsConstant(kept) || (mathematica && kept is [<= 'Z', _, _, ..] && !char.IsAsciiDigit(kept[1]));
        return isReserved ? kept + (mathematica ? "0" : "_") : kept;
    }
}
