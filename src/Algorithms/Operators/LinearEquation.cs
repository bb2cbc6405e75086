using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The equation <paramref name="Operator"/> applied to the unknown = <paramref name="RightSide"/>.</summary>
/// <param name="Operator">The linear part, with no factor cancelled.</param>
/// <param name="RightSide">An expression without the unknown, not necessarily rational; null if the equation is homogeneous.</param>
/// <param name="Shift">The written equation was taken at n + Shift, so that no index is below n.</param>
/// <param name="Unknown">The name of the unknown, if the input had one.</param>
internal sealed record LinearEquation(OreOperator Operator, Expression? RightSide = null, int Shift = 0, string? Unknown = null);
