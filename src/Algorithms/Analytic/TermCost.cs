namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Estimates, in nanoseconds, what one term of some series costs by each method. The constants were fitted on x86-64.</summary>
/// <param name="Depth">The number of earlier terms that a term depends on.</param>
/// <param name="Order">The order of the equation.</param>
/// <param name="Rows">The sums of each series.</param>
/// <param name="Columns">The number of series.</param>
/// <param name="Limbs">The working precision in limbs.</param>
internal readonly record struct TermCost(double Depth, double Order, double Rows, double Columns, double Limbs)
{
    // What a limb costs on its way through all levels of a product tree, or in one long product.
    private double LimbInTree => 11 * Math.Pow(Math.Min(Limbs, 1000) + 40, 0.4);

    public double Balls(int coefficientLimbs, bool real)
    {
        double product = Limbs * Math.Min(Math.Min(coefficientLimbs, Limbs), LimbInTree);
        return (Depth + 1) * ((Columns * (150 + (4 * Limbs) + product)) + (Order * 100)) * (real ? 1 : 4);
    }

    public double FixedPoint(int coefficientLimbs, bool real)
    {
        double parts = real ? 1 : 2, product = 15 + (Limbs * coefficientLimbs);
        return Columns * parts * ((((Depth * parts) + 3) * product) + (Rows * (15 + Limbs)));
    }

    public double Splitting(ExactForm form) => (Depth + Rows) * Depth * (20 + (Depth * LimbInTree * (20 + form.Height) / 64)) * form.Degree * form.Degree;
}
