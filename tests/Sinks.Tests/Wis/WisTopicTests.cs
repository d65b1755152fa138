using System.Text;
using Windstream.Engine.Products;
using Windstream.Sinks.Wis;

namespace Windstream.Tests.Wis;

public class WisTopicTests
{
    // As in the list of WMO's wis2-topic-hierarchy.
    [Theory]
    [InlineData("altimeter", 67, "space-based-observations/sentinel-6b/poseidon-4")]
    [InlineData("altimeter", 280, "space-based-observations/swot/poseidon-3c")]
    [InlineData("altimeter", 503, "space-based-observations/hai-yang-2b/alt")]
    [InlineData("spectra", 68, "space-based-observations/sentinel-1c/sar-c")]
    [InlineData("altimeter", 506, "experimental/altimeter/hy2e")]
    public void A_satellite_of_the_wmo_table_gets_its_registered_topic(string family, int identifier, string topic)
    {
        const string Key = "altimeter/jason3/200404221800/statistics.json";
        var information = File.ReadAllText(Repository.PathOf("tests", "Sinks.Tests", "Fixtures", "v1", "outbox", Key))
            .Replace("\"altimeter\"", $"\"{family}\"").Replace("\"jason3\"", $"\"{Science.Satellites.Name(identifier)}\"");
        var centre = new WisCentre("xx-test", "core", "windstream", "", false, new Dictionary<string, string>());

        var product = StoredProduct.Parse(Key, Encoding.UTF8.GetBytes(information))!;

        Assert.Equal($"origin/a/wis2/xx-test/data/core/weather/{topic}", WisTopics.Of(centre, product));
    }
}
