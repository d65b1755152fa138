namespace Windstream.Science.Winds.Inversion;

/// <summary>A calibrated measurement, with angles in degrees as in <see cref="Swaths.Beam"/>.</summary>
public readonly record struct Look(float Incidence, float Azimuth, float Sigma0Db)
{
    /// <summary>Linear sigma0 to the power 0.625.</summary>
    public double Z => Math.Exp(Sigma0Db * (Math.Log(10) / 16));
}

/// <summary>The three looks at one node. All values are finite.</summary>
public readonly record struct Triplet(Look Fore, Look Mid, Look Aft)
{
    public Look this[int beam] => beam switch { 0 => Fore, 1 => Mid, _ => Aft };
}
