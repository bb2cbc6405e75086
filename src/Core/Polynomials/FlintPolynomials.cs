using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Interop;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// Polynomial operations by FLINT, on operands that are not constant. Each gives null where managed code is to do the work: the problem is too small
/// to repay loading the library, or so large that FLINT might abort for want of memory, or the backend is managed.
/// </summary>
internal static class FlintPolynomials
{
    // The most bits that a result, or a dense image of an operand, may take.
    private const double MostBits = 1L << 30;

    // FLINT takes its temporary arrays from the stack.
    private const int StackBytes = 64 << 20;

    // Where the build has no thread-local storage, FLINT's caches are shared. So one call runs at a time, and others fall back.
    private static int busy;

    public static Polynomial? Multiply(Polynomial a, Polynomial b)
    {
        double pairs = (double)a.TermCount * b.TermCount;
        if (!NativeSeam.Repays(pairs * Words(a) * Words(b)))
        {
            return null;
        }

        Variable[] variables = Polynomial.CommonVariables(a, b);
        double terms = Math.Min(pairs, Monomials(variables, v => a.Degree(v) + b.Degree(v), a.TotalDegree() + b.TotalDegree()));
        return Fits(terms, Words(a) + Words(b) + variables.Length) ? Run(a, b, (scope, x, y) => scope.Multiply(x, y)) : null;
    }

    /// <summary>The quotient, or zero if the division is not exact. The divisor's degrees are within those of the dividend.</summary>
    public static Polynomial? Divide(Polynomial a, Polynomial b)
    {
        if (!NativeSeam.Repays((double)a.TermCount * b.TermCount * Words(a)))
        {
            return null;
        }

        // A division that fails can go on to fill all the room, and each step down can add the divisor's height.
        double terms = Monomials(a.Variables, v => a.Degree(v) - b.Degree(v), a.TotalDegree());
        return Fits(terms, Words(a) + (Words(b) * a.TotalDegree() / 16)) ? Run(a, b, (scope, x, y) => scope.Divide(x, y)) : null;
    }

    public static Polynomial? Gcd(Polynomial a, Polynomial b)
    {
        // In one variable the managed gcd is as fast.
        double work = a.Variables.Count == 1 ? 0 : 2.0 * (a.TermCount + b.TermCount) * Math.Min(a.TermCount, b.TermCount) * Math.Min(Words(a), Words(b));
        return NativeSeam.Repays(work) && IsModerate(a) && IsModerate(b) ? Run(a, b, (scope, x, y) => scope.Gcd(x, y)) : null;
    }

    /// <summary>The resultant, given bounds on its number of terms and on its height.</summary>
    public static Polynomial? Resultant(Polynomial a, Polynomial b, Variable x, double terms, double bits)
    {
        int index = Array.IndexOf(Polynomial.CommonVariables(a, b), x);
        return NativeSeam.Repays(terms * terms) && Fits(terms * (a.Degree(x) + b.Degree(x)), 2 + (bits / 32))
            ? Run(a, b, (scope, left, right) => scope.Resultant(left, right, index))
            : null;
    }

    /// <summary>The factors in the normal form of <see cref="Factorization"/>, unsorted, given an estimate of the managed work.</summary>
    public static Factor[]? Factor(Polynomial polynomial, double work) => !NativeSeam.Repays(work) || !IsModerate(polynomial) ? null : Run(
        polynomial.Variables,
        scope => scope.Factor(Write(scope, polynomial, polynomial.Variables))?.Select(f =>
            new Factor(Read(scope, f.Base, polynomial.Variables).PrimitivePart(), f.Exponent)).ToArray());

    /// <summary>A bound on the number of monomials within given degrees and a total degree.</summary>
    public static double Monomials(IReadOnlyList<Variable> variables, Func<Variable, double> degree, double total) => Math.Min(
        variables.Aggregate(1.0, (count, v) => count * (degree(v) + 1)),
        Enumerable.Range(1, variables.Count).Aggregate(1.0, (count, i) => count * (total + i) / i));

    private static double Words(Polynomial a) => 1 + (IntegerPolynomials.Height(a.Coefficients) / 64);

    private static bool Fits(double terms, double words) => terms <= Limits.Of(Limit.Terms) && 64 * terms * words <= MostBits;

    // Gcds and factorisations work on square matrices and dense images in two variables, and their results may be dense.
    private static bool IsModerate(Polynomial a)
    {
        double degree = a.TotalDegree();
        return Fits(degree * degree, 1) && Fits(a.TermCount + degree, Words(a) + degree / 64) && a.Variables.Count <= 64
            && Monomials(a.Variables, v => a.Degree(v), degree) <= 1L << 32;
    }

    private static Polynomial? Run(Polynomial a, Polynomial b, Func<FlintScope, FlintScope.Value, FlintScope.Value, FlintScope.Value?> operation)
    {
        Variable[] variables = Polynomial.CommonVariables(a, b);
        return Run(variables, scope =>
            operation(scope, Write(scope, a, variables), Write(scope, b, variables)) is { } result ? Read(scope, result, variables) : null);
    }

    // A native call cannot be interrupted, so it gets a thread of its own, which a cancelled caller leaves to finish and clean up.
    private static T? Run<T>(IReadOnlyList<Variable> variables, Func<FlintScope, T?> work)
        where T : class
    {
        if (NativeSeam.Flint is not { } flint || Interlocked.Exchange(ref busy, 1) == 1)
        {
            return null;
        }

        var outcome = new TaskCompletionSource<T?>();
        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        Task.WaitAny([outcome.Task], Computation.Current.Cancellation);
        return outcome.Task.GetAwaiter().GetResult();

        void Work()
        {
            try
            {
                T? result;
                try
                {
                    using var scope = new FlintScope(flint, variables.Count);
                    result = work(scope);
                }
                finally
                {
                    Volatile.Write(ref busy, 0);
                }

                outcome.SetResult(result);
            }
            catch (Exception error)
            {
                outcome.SetException(error);
            }
        }
    }

    private static FlintScope.Value Write(FlintScope scope, Polynomial polynomial, IReadOnlyList<Variable> variables)
    {
        FlintScope.Value value = scope.Create();
        ReadOnlySpan<int> rows = polynomial.ExponentsIn(variables);
        for (int term = 0; term < polynomial.TermCount; term++)
        {
            Integer coefficient = polynomial.Coefficients[term];
            scope.Append(value, rows.Slice(term * variables.Count, variables.Count), coefficient.Magnitude(out _), coefficient.Sign < 0);
        }

        return value;
    }

    private static Polynomial Read(FlintScope scope, FlintScope.Value value, IReadOnlyList<Variable> variables)
    {
        int[] rows = new int[value.Length * variables.Count];
        var coefficients = new Integer[value.Length];
        for (int term = 0; term < coefficients.Length; term++)
        {
            (ulong[] magnitude, bool negative) = scope.Read(value, term, rows.AsSpan(term * variables.Count, variables.Count));
            coefficients[term] = Integer.FromLimbs(magnitude, negative);
        }

        return Polynomial.FromTerms(variables, rows, coefficients);
    }
}
