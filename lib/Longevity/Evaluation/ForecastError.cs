using Longevity.Forecasting;
using Longevity.Models;
using Longevity.Surfaces;

namespace Longevity.Evaluation;

/// <summary>How far forecast rates were from those observed: equations 3.3 and 3.4 of Shim, Kim and Choi (2022).</summary>
/// <param name="Rmse">The root mean squared error.</param>
/// <param name="Smape">The mean of |forecast - observed| over their average, as a fraction.</param>
/// <param name="Cells">The number of cells compared.</param>
public sealed record ForecastError(double Rmse, double Smape, int Cells)
{
    /// <summary>Compares every forecast cell with the observed one, in the forecast's measure, m or q. Cells not observed are passed over.</summary>
    public static ForecastError Of(RateSurface forecast, RateSurface observed)
    {
        var pairs = forecast.Cells.Zip(forecast.Matching(observed).Window(forecast.AgeRange, forecast.YearRange), (f, y) => (f, y)).Where(p => !double.IsNaN(p.y)).ToList();
        if (pairs.Count == 0) throw new InputException($"No rate was observed at ages {forecast.AgeRange} in {forecast.YearRange}; score other years.");
        return new(Math.Sqrt(pairs.Average(p => Math.Pow(p.f - p.y, 2))), pairs.Average(p => p.f == p.y ? 0 : Math.Abs(p.f - p.y) / ((p.f + p.y) / 2)), pairs.Count);
    }
}

/// <summary>A forecast of years that were kept from the fit.</summary>
public sealed class HoldOut
{
    private readonly Experience data;

    /// <summary>Fits the model to all but the last <paramref name="years"/> years, and forecasts those.</summary>
    public HoldOut(Model model, Experience data, int years, ForecastOptions? options = null)
    {
        if (years < 1 || years >= data.YearRange.Count)
            throw new InputException(Invariant($"Cannot hold out {years} of the {data.YearRange.Count} years in {data}; keep at least one to score and several to fit."));
        (this.data, Fit) = (data, model.Fit(data.Years(data.YearRange.First, data.YearRange.Last - years)));
        Forecast = Fit.Forecast(years, options);
    }

    /// <summary>The fit to the earlier years.</summary>
    public ModelFit Fit { get; }

    /// <summary>Its forecast of the later ones.</summary>
    public Forecast Forecast { get; }

    /// <summary>The error in the probabilities of death q, over all ages and the years held out.</summary>
    public ForecastError Error => ForecastError.Of(Forecast.Central.Q, data.Rates);
}
