using Longevity.Numerics;
using Longevity.Surfaces;

namespace Longevity.TimeSeries;

/// <summary>Finds the peaks of the exact ARIMA likelihood for one series, order by order.</summary>
internal sealed class ArimaSearch(Curve index, int d, bool withConstant)
{
    private readonly Dictionary<(int, int), List<(double[] Point, double Value)>> peaks = [];

    /// <summary>The local maxima found, best first.</summary>
    public IEnumerable<ArimaFit> Fits(int p, int q) => Peaks(p, q).Select(peak => new ArimaFit(index, Ar(peak.Point, p), Ma(peak.Point, p), d, withConstant));

    /// <summary>Whether every root of 1 - Σ cₖ zᵏ lies further from 0 than <paramref name="radius"/>: Durbin-Levinson run backwards.</summary>
    public static bool RootsExceed(IEnumerable<double> coefficients, double radius)
    {
        double[] c = [.. coefficients.Select((value, k) => value * Math.Pow(radius, k + 1))];
        while (c.Length > 0)
        {
            var (last, longer) = (c[^1], c);
            if (Math.Abs(last) >= 1) return false;
            c = [.. longer[..^1].Select((value, k) => (value + last * longer[^(k + 2)]) / (1 - last * last))];
        }
        return true;
    }

    /// <summary>
    /// Climbs from white noise; from the best fit of each order just below, so that a larger model never fits worse;
    /// and from the conditional least-squares fit, which is less drawn to a moving average's unit root.
    /// </summary>
    private List<(double[] Point, double Value)> Peaks(int p, int q)
    {
        if (peaks.TryGetValue((p, q), out var known)) return known;
        List<double[]> starts = [new double[p + q]];
        if (p > 0 && p + q > 1) starts.Add(Insert(Peaks(p - 1, q)[0].Point, p - 1));
        if (q > 0 && p + q > 1) starts.Add(Insert(Peaks(p, q - 1)[0].Point, p + q - 1));
        if (q > 0) starts.Add(Minimiser.Minimise(x => Loss(x, conditional: true), starts[0], limit: 30).Point);
        return peaks[(p, q)] = [.. starts.Select(start => Minimiser.Minimise(x => Loss(x, conditional: false), start)).OrderBy(peak => peak.Value)];

        double Loss(double[] x, bool conditional)
        {
            var loss = -new ArimaState(Ar(x, p), Ma(x, p), d).Filter(index.Data, withConstant, conditional).LogLikelihood;
            return double.IsFinite(loss) ? loss : double.PositiveInfinity;
        }
    }

    private static double[] Insert(double[] point, int at) => [.. point[..at], 0, .. point[at..]];

    // The search is over partial autocorrelations (Jones 1980), so every point is stationary and invertible.
    // The sine lets a moving average reach a unit root, where its likelihood often peaks.
    private static double[] Ar(double[] point, int p) => FromPartials(Array.ConvertAll(point[..p], x => (1 - 1e-8) * Math.Tanh(x)));

    private static double[] Ma(double[] point, int p) => Array.ConvertAll(FromPartials(Array.ConvertAll(point[p..], Math.Sin)), c => -c);

    private static double[] FromPartials(double[] c)
    {
        for (var k = 1; k < c.Length; k++)
        {
            for (int i = 0, j = k - 1; i <= j; i++, j--) (c[i], c[j]) = (c[i] - c[k] * c[j], c[j] - c[k] * c[i]);
        }
        return c;
    }
}
