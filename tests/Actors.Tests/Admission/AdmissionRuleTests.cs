using Windstream.Actors.Admission;
using Windstream.Engine.Configuration;

namespace Windstream.Tests.Admission;

public class AdmissionRuleTests
{
    /// <param name="peers">A letter for each configuration: a capital for a node that works, and ? for one of an earlier release.</param>
    [Theory]
    [InlineData("", null, true)]
    [InlineData("", 'b', true)]
    [InlineData("Abb", 'a', true)]
    [InlineData("Baa", 'b', false)]
    [InlineData("AB", 'a', false)]
    [InlineData("?", null, false)]
    [InlineData("bb", 'a', true)]
    [InlineData("ab", 'b', false)]
    [InlineData("bb", 'c', false)]
    [InlineData("ab", 'c', true)]
    public void A_node_of_configuration_a_may_work(string peers, char? latest, bool mayClaim)
    {
        var others = peers.Select(letter => new Peer("host:1", letter == '?' ? null : Named(letter), !char.IsLower(letter), 0));

        Assert.Equal(mayClaim, AdmissionRule.MayClaim(Named('a'), [.. others], latest is { } name ? Named(name) : null));
    }

    [Fact]
    public void Of_two_that_wait_exactly_one_goes_first()
    {
        bool[] goes = [MayClaim('a', 'b'), MayClaim('b', 'a')];

        Assert.Single(goes, true);

        static bool MayClaim(char own, char other) => AdmissionRule.MayClaim(Named(own), [new("host:1", Named(other), false, 0)], null);
    }

    private static ProductConfiguration Named(char letter) =>
        new(new Dictionary<string, string> { ["--format"] = $"{char.ToLowerInvariant(letter)}" });
}
