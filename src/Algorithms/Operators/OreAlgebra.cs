using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>What the generator of an operator does.</summary>
internal enum OperatorKind
{
    /// <summary>It shifts: Sn f(n) = f(n+1) Sn.</summary>
    Recurrence,

    /// <summary>It differentiates: Dz f(z) = f(z) Dz + f'(z).</summary>
    Differential,
}

/// <summary>The ring of recurrence or differential operators in one variable, over the rational functions in it and any parameters.</summary>
internal sealed record OreAlgebra(OperatorKind Kind, Variable Variable)
{
    public bool IsRecurrence => Kind == OperatorKind.Recurrence;

    /// <summary>The name of the generator, such as Sn or Dz.</summary>
    public string GeneratorName => (IsRecurrence ? "S" : "D") + Variable.Name;

    public OreOperator Generator => new(this, [0, 1]);

    public static OreAlgebra Recurrences(string? variable = null) => new(OperatorKind.Recurrence, Named(variable ?? "n"));

    public static OreAlgebra Differentials(string? variable = null) => new(OperatorKind.Differential, Named(variable ?? "z"));

    /// <summary>The operator of order 0 that multiplies by a function.</summary>
    public OreOperator Scalar(RationalFunction value) => new(this, [value]);

    /// <summary>The generator applied to a function: its shift or its derivative.</summary>
    public RationalFunction Act(RationalFunction value) => IsRecurrence ? value.Shift(Variable, 1) : Calculus.Derivative(value, Variable);

    private static Variable Named(string name) =>
        name is "" or "I" or "pi" or "infinity" ? throw new InvalidInputException($"'{name}' cannot be the variable") : Variable.Named(name);
}
