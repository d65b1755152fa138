using Windstream.Science.Geography;

namespace Windstream.Science.Simulation;

/// <summary>A low that circles the globe eastward, meanders, deepens and fills, and trails a cold front.</summary>
/// <param name="Home">Where it is at hour zero.</param>
/// <param name="RadiusKm">Of the strongest wind.</param>
/// <param name="Strength">That wind at its deepest, in m/s.</param>
/// <param name="FrontWidthKm">The distance over which the wind turns at the front.</param>
internal sealed record Depression(GeoPoint Home, double RadiusKm, double Strength, double FrontWidthKm, double LifeHours, double Phase)
{
    private const double DegreesPerHour = 0.55;

    public Moment At(double hours)
    {
        var meander = 5 * double.SinPi(1.3 * hours / LifeHours) * double.CosPi(3 * Phase);
        var centre = new GeoPoint(Home.Latitude + meander, Home.Longitude + DegreesPerHour * hours).ToVector();
        return new(this, centre, new(centre), Strength * (0.7 + 0.3 * double.CosPi(2 * hours / LifeHours + Phase)));
    }

    internal sealed record Moment(Depression Low, EarthVector Centre, Compass Compass, double Strength)
    {
        /// <summary>The low's share of the wind, and the nearness of its front from 0 to 1.</summary>
        public (EarthVector Wind, double Front) At(EarthVector place)
        {
            // Beyond 3,200 km nothing is left of it.
            if (place.Dot(Centre) < 0.875)
            {
                return default;
            }

            // In kilometres east and poleward, both hemispheres look alike.
            var poleward = Compass.North * Math.Sign(Centre.Z);
            var (x, y) = (place.Dot(Compass.East) * GeoPoint.EarthRadiusKm, place.Dot(poleward) * GeoPoint.EarthRadiusKm);
            var spin = Strength / Low.RadiusKm * Math.Exp(1 - Math.Sqrt(x * x + y * y) / Low.RadiusKm);

            // Friction turns the wind 15 degrees towards the centre.
            var (u, v) = (spin * (-0.966 * y - 0.259 * x), spin * (0.966 * x - 0.259 * y));

            // The front runs towards the equator and bends west. Ahead of it the wind blows along it, and behind it across.
            var (along, ahead) = (-y, x + 0.15 * -y + y * y / 2500);
            var extent = along <= 0 ? 0 : Math.Pow(along / 600 * Math.Exp(0.5 - 0.5 * Math.Pow(along / 600, 2)), 2);
            var jump = 0.28 * Strength * extent * Math.Tanh(ahead / Low.FrontWidthKm) * Math.Exp(-Math.Pow(ahead / 450, 2));
            return (Compass.East * (u - 0.15 * jump) + poleward * (v + jump), extent * Math.Exp(-Math.Pow((ahead - 100) / 200, 2)));
        }
    }
}
