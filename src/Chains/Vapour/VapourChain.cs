using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Vapour.Products;
using Windstream.Chains.Vapour.Records;
using Windstream.Engine.Chains;
using Windstream.Engine.References;
using Windstream.Engine.Windows;
using Windstream.Formats.Forecasts;
using Windstream.Messages;
using Windstream.Messages.Vapour;
using Windstream.Science.Forecasts;
using Windstream.Science.Vapour;

namespace Windstream.Chains.Vapour;

/// <summary>An imager's water vapour pixels to box averages beside the model's.</summary>
internal sealed class VapourChain(IOptions<VapourOptions> settings, IOptions<ForecastOptions> forecasts, ProductOptions products) : IChain
{
    private static readonly string[] Summarised = ["received", "valid", "accepted", "boxes", "superobs", "collocated"];

    private readonly VapourOptions _settings = settings.Value;

    public string Kind => VapourMapping.Kind;

    // One day, which is long enough for the model's analysis to arrive.
    public Windowing Windowing { get; } = new(WindowsKeptOpen: 4);

    public bool FollowsReferences => true;

    public void Check(InputRecord record) => VapourMapping.Check(record);

    public IWindowState Open(WindowKey key, ByteString? saved) => new VapourWindow(key.Window.Synoptic, _settings, saved);

    public JobOutput Run(Job job, JobContext context)
    {
        var publication = VapourPublication.Parser.ParseFrom(job.Payload);
        VapourMapping.CheckVersion(publication.Version);
        var window = new WindowProduct(context.Window, job.Revision, job.Final, products.Formats);
        var time = context.Window.Window;

        // A model that the user gave takes precedence over the one inside the imager's files.
        var sampler = ForecastFields.Sampler(context.References, time.Start, time.End, forecasts.Value.Order);
        var boxes = Array.ConvertAll(publication.Accepted.ToSuperObservations(time.Start), box =>
        {
            var model = sampler.Sample(ModelQuantity.WaterVapour, box.Time, box.Position, Interpolation.Bilinear);
            return double.IsNaN(model) ? box : box with { Model = model };
        });
        var product = VapourProduct.Build(window, publication, boxes, _settings, sampler.Used);
        return new()
        {
            Products = [product],
            Counts = Summarised.ToDictionary(name => $"vapour_{name}", name => (long)product.Information["counts"]![name]!),
            Warnings = [.. Warnings(window, publication, boxes), .. UsedModels.Warnings(sampler)],
        };
    }

    private static IEnumerable<string> Warnings(WindowProduct window, VapourPublication publication, VapourSuperObservation[] boxes)
    {
        if (window.FormatWarning is { } noTables)
        {
            yield return noTables;
        }

        if (window.Final && boxes.Length > 0 && boxes.All(box => double.IsNaN(box.Model)))
        {
            yield return $"No model covers the water vapour of {window.Key.Satellite}, so it was not compared. "
                + "Give total column water vapour with --model.";
        }

        if (publication.LeftOut > 0)
        {
            yield return $"{window.Key} has too many boxes for one file, and the northernmost were left out.";
        }
    }
}
