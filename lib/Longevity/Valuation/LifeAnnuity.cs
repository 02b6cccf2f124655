namespace Longevity.Valuation;

/// <summary>Payments of 1 a year while a person lives.</summary>
public sealed class LifeAnnuity
{
    private LifeAnnuity(int age, int term, Interest interest)
    {
        InputException.UnlessAtLeast(0, age, "age of the annuitant");
        InputException.UnlessAtLeast(1, term, "term of the annuity");
        (Age, Term, Interest) = (age, term, interest);
    }

    /// <summary>The age at the start.</summary>
    public int Age { get; }

    /// <summary>The most payments that can be made.</summary>
    public int Term { get; }

    /// <summary>The interest.</summary>
    public Interest Interest { get; }

    /// <summary>Pays at the end of each year survived.</summary>
    public static LifeAnnuity InArrears(int age, int term, Interest interest) => new(age, term, interest);

    /// <summary>The annuity in words.</summary>
    public override string ToString() => Invariant($"Annuity in arrears from age {Age} for {Term} years, {Interest}");
}
