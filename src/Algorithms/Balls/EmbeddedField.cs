using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>A number field inside the complex numbers: its generator is one particular root.</summary>
internal sealed class EmbeddedField : NumberField
{
    // A computation meets the same few fields again and again. They are dropped with it.
    private static readonly ConditionalWeakTable<Computation, ConcurrentDictionary<string, EmbeddedField[]>> Known = [];
    private readonly ConditionalWeakTable<NumberField, Compositum> joins = [];
    private readonly EmbeddedField[] embeddings;

    private EmbeddedField(Integer[] monic, IsolatedRoot root, EmbeddedField[] embeddings)
        : base(monic) => (Root, this.embeddings) = (root, embeddings);

    public IsolatedRoot Root { get; }

    /// <summary>The field of the complex conjugate of the generator.</summary>
    public EmbeddedField Conjugate => Locate(embeddings, bits => Root.Enclose(bits).Conjugate());

    /// <summary>An upper bound of the moduli of all conjugates of the generator.</summary>
    public Magnitude House => embeddings.Max(embedding => embedding.Root.Region.Upper);

    /// <summary>One field for each root of a monic irreducible polynomial.</summary>
    public static EmbeddedField[] All(Integer[] monic) => Known.GetOrCreateValue(Computation.Current).GetOrAdd(string.Join(',', monic), _ =>
    {
        IsolatedRoot[] roots = RootIsolation.Of(monic);
        var fields = new EmbeddedField[roots.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = new EmbeddedField(monic, roots[i], fields);
        }

        return fields;
    });

    /// <summary>The only candidate that passes a test at every precision. Each of the others has to fail from some precision on.</summary>
    public static T Single<T>(IEnumerable<T> candidates, Func<T, int, bool> mayBe) => Survivors(candidates, 1, mayBe)[0];

    /// <summary>The root of a polynomial that balls of rising precision close in on.</summary>
    public static AlgebraicNumber RootAt(DensePolynomial<AlgebraicNumber> polynomial, Func<int, ComplexBall> target) =>
        Single(RootsOf(FactorAt(polynomial, null, target)), (root, bits) => root.Approximate(bits).Overlaps(target(bits)));

    /// <summary>The roots of a monic polynomial that is irreducible over the field of its coefficients.</summary>
    public static AlgebraicNumber[] RootsOf(DensePolynomial<AlgebraicNumber> irreducible)
    {
        if (irreducible.Degree == 1)
        {
            return [-irreducible[0]];
        }

        if (Common(irreducible.Coefficients.ToArray()) is EmbeddedField field)
        {
            return [.. field.Extensions(irreducible.Map(field.Lift)).Select(extension => extension.Second)];
        }

        (Integer[] monic, Integer scale) = Integral(FieldPolynomials.ClearDenominators(irreducible.Map(c => c.ToRational())).Numerators);
        return [.. All(monic).Select(embedding => embedding.Element([0, 1], scale))];
    }

    public override bool IsSame(NumberField other) =>
        ReferenceEquals(this, other) || (base.IsSame(other) && Root.Region.Overlaps(((EmbeddedField)other).Root.Region));

    public override Compositum Join(NumberField other) => joins.GetValue(other, _ =>
    {
        if (other is not EmbeddedField second)
        {
            return base.Join(other);
        }

        if (second.Degree > Degree)
        {
            Compositum swapped = second.Join(this);
            return swapped with { First = swapped.Second, Second = swapped.First };
        }

        DensePolynomial<AlgebraicNumber> factor = FactorAt(second.Modulus.Map(c => (AlgebraicNumber)c), this, second.Root.Enclose);
        if (factor.Degree == 1)
        {
            return new Compositum(this, Generator, -factor[0]);
        }

        Compositum both = Single(Extensions(factor), (extension, bits) => extension.Second.Approximate(bits).Overlaps(second.Root.Enclose(bits)));
        ((EmbeddedField)both.Field).Remember(second, both.Second);
        return both;
    });

    public override bool Coincide(AlgebraicNumber own, AlgebraicNumber other) => AlgebraicOrder.Coincide(own, other);

    /// <summary>The image of an element of another embedding of the same polynomial.</summary>
    public AlgebraicNumber Adopt(AlgebraicNumber value) => Element(value.Numerators.ToArray(), value.Denominator);

    private static List<T> Survivors<T>(IEnumerable<T> candidates, int count, Func<T, int, bool> mayBe)
    {
        List<T> left = [.. candidates];
        for (int bits = 48; left.Count > count; bits = checked(bits * 2))
        {
            Computation.ThrowIfCancelled();
            left.RemoveAll(candidate => !mayBe(candidate, bits));
        }

        return left;
    }

    private static EmbeddedField Locate(EmbeddedField[] fields, Func<int, ComplexBall> target) =>
        Single(fields, (field, bits) => field.Root.Enclose(bits).Overlaps(target(bits)));

    private static DensePolynomial<AlgebraicNumber> FactorAt(DensePolynomial<AlgebraicNumber> polynomial, NumberField? field, Func<int, ComplexBall> target) =>
        Single(FieldPolynomials.Factor(polynomial, field), (factor, bits) =>
            factor.Base.Map(c => c.Approximate(bits)).Evaluate(target(bits)).ContainsZero).Base;

    // For each root of a polynomial that is irreducible over this field: a field with this generator and that root.
    private List<Compositum> Extensions(DensePolynomial<AlgebraicNumber> irreducible)
    {
        (NumberField larger, AlgebraicNumber alpha, AlgebraicNumber root) = FieldPolynomials.Adjoin(irreducible, this);
        List<EmbeddedField> above = Survivors(
            All(larger.Polynomial.ToArray()), irreducible.Degree, (field, bits) => field.Adopt(alpha).Approximate(bits).Overlaps(Root.Enclose(bits)));
        above.ForEach(field => field.Remember(this, field.Adopt(alpha)));
        return above.ConvertAll(field => new Compositum(field, field.Adopt(alpha), field.Adopt(root)));
    }

    private void Remember(EmbeddedField subfield, AlgebraicNumber generator) => joins.AddOrUpdate(subfield, new Compositum(this, Generator, generator));
}
