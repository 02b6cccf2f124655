using Longevity.Forecasting;
using Longevity.Surfaces;

namespace Longevity.Valuation;

/// <summary>Present values, along the cohort that has the starting age in the first year.</summary>
public static class ValueExtensions
{
    /// <summary>The value on given rates, starting in their first year unless another is named.</summary>
    public static double Value(this RateSurface rates, LifeAnnuity annuity, int? year = null) => Bind(RatePath.Of(rates), annuity, year)();

    /// <summary>The value on the central forecast.</summary>
    public static double Value(this Forecast forecast, LifeAnnuity annuity, int? year = null) => forecast.Central.Value(annuity, year);

    /// <summary>The value in every scenario.</summary>
    public static Outcomes Value(this Scenarios scenarios, LifeAnnuity annuity, int? year = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        scenarios.Measure(annuity.ToString(), path => Bind(path, annuity, year), progress, cancellation);

    /// <summary>Σ vᵗ ₜpₓ: equation 4.1 of Shim, Kim and Choi (2022).</summary>
    private static Func<double> Bind(RatePath path, LifeAnnuity annuity, int? year)
    {
        var (ages, years) = (path.Shape.AgeRange, path.Shape.YearRange);
        IntRange agesNeeded = new(annuity.Age, annuity.Age + annuity.Term - 1), yearsNeeded = new(year ?? years.First, (year ?? years.First) + annuity.Term - 1);
        if (!ages.Contains(agesNeeded) || !years.Contains(yearsNeeded))
        {
            throw new InputException($"{annuity} needs rates for ages {agesNeeded} in {yearsNeeded}, but they cover ages {ages} in {years}; " +
                "fit more ages, forecast further, or shorten the term.");
        }
        double[] survival = new double[annuity.Term], discount = [.. Enumerable.Range(1, annuity.Term).Select(t => annuity.Interest.Discount(t))];
        return () =>
        {
            path.ReadSurvival(Line.Cohort(annuity.Age, yearsNeeded.First), survival);
            double alive = 1, value = 0;
            for (var t = 0; t < survival.Length; t++) value += discount[t] * (alive *= survival[t]);
            return value;
        };
    }
}
