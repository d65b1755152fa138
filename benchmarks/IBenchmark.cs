namespace Windstream.Benchmarks;

/// <summary>A measurement that <c>./dev bench</c> finds by itself.</summary>
internal interface IBenchmark
{
    /// <summary>Chooses it on the command line.</summary>
    string Name { get; }

    IEnumerable<Figure> Measure();
}

/// <summary>One line of the results.</summary>
/// <param name="Baseline">What it is compared with, measured in the same run, and the ratio.</param>
/// <param name="Met">Null where there is no target.</param>
internal sealed record Figure(string What, string Value, string Baseline = "", string Target = "", bool? Met = null);
