namespace Longevity.Surfaces;

/// <summary>A central curve and an interval around it.</summary>
/// <param name="Central">The central estimate.</param>
/// <param name="Lower">The lower limit.</param>
/// <param name="Upper">The upper limit.</param>
/// <param name="Level">The probability between the limits at each key, such as 0.95.</param>
public sealed record Band(Curve Central, Curve Lower, Curve Upper, double Level);
