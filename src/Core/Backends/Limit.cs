namespace HighPerfCT;

/// <summary>A bound on the size of a problem. Past it, an operation throws <see cref="UndecidedException"/>.</summary>
public enum Limit
{
    /// <summary>Characters in one input.</summary>
    InputLength,

    /// <summary>Depth of nested brackets, powers and calls.</summary>
    Nesting,

    /// <summary>An integer exponent of anything but a number.</summary>
    Exponent,

    /// <summary>A coefficient of a variable in the argument of a Gamma function, factorial, binomial or Pochhammer symbol.</summary>
    Slope,

    /// <summary>The integer distance between two poles or Gamma arguments that have to be brought together.</summary>
    Dispersion,

    /// <summary>The degree of a polynomial in one variable.</summary>
    Degree,

    /// <summary>Terms of one polynomial, or of one sum that is added up directly.</summary>
    Terms,

    /// <summary>Bits of one integer.</summary>
    IntegerBits,

    /// <summary>Bits of all coefficients of a product of polynomials, as estimated before it is multiplied out.</summary>
    PolynomialBits,

    /// <summary>Decimal digits asked of a numerical value.</summary>
    Digits,

    /// <summary>The order of an operator.</summary>
    Order,

    /// <summary>Decimal digits of working precision, beyond twice those asked for, spent on telling a value from 0.</summary>
    Cancellation,
}
