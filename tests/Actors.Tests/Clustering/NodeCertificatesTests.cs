using Windstream.Actors.Clustering;
using Windstream.Actors.Clustering.Tls;
using Windstream.Engine.Configuration;

namespace Windstream.Tests.Clustering;

public sealed class NodeCertificatesTests : IDisposable
{
    private static readonly TestCertificate Root = TestCertificate.Root("root");
    private static readonly TestCertificate Intermediate = Root.Intermediate("intermediate");

    private readonly TlsFiles _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_what_the_authority_has_signed_is_accepted(bool isRoot)
    {
        var authority = isRoot ? Root : Intermediate;
        var node = NodeCertificates.Load(_files.Settings([authority.Node()], [authority]));
        var namesake = TestCertificate.Root(isRoot ? "root" : "intermediate");
        var member = authority.Node("member");
        var expired = authority.Intermediate("old", isExpired: true);

        Assert.Null(node.ObjectionTo(member.Public, []));
        Assert.Null(node.ObjectionTo(member.Public, [Intermediate.Public, Root.Public]));
        Assert.NotNull(node.ObjectionTo(namesake.Public, []));
        Assert.NotNull(node.ObjectionTo(namesake.Node().Public, []));
        Assert.NotNull(node.ObjectionTo(namesake.Node().Public, [namesake.Public, authority.Public]));
        Assert.NotNull(node.ObjectionTo(member.Node().Public, [member.Public]));
        Assert.Matches("'CN=node'.* is valid only from", node.ObjectionTo(authority.Node(isExpired: true).Public, []));
        Assert.Matches("'CN=old'.* is valid only from", node.ObjectionTo(expired.Node().Public, [expired.Public]));
    }

    [Fact]
    public void Trusting_an_intermediate_does_not_extend_to_its_root()
    {
        var node = NodeCertificates.Load(_files.Settings([Intermediate.Node(), Intermediate, Root], [Intermediate]));
        var sibling = Root.Intermediate("sibling");

        Assert.NotNull(node.ObjectionTo(Root.Node().Public, [Intermediate.Public, Root.Public]));
        Assert.NotNull(node.ObjectionTo(sibling.Node().Public, [sibling.Public, Intermediate.Public, Root.Public]));
    }

    [Fact]
    public void Without_an_authority_only_the_same_certificate_is_accepted()
    {
        var node = NodeCertificates.Load(_files.Settings([Root], authorities: null));

        Assert.Null(node.ObjectionTo(Root.Public, []));
        Assert.Contains("is not the same", node.ObjectionTo(Root.Node().Public, [Root.Public]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_node_that_its_own_settings_refuse_says_why()
    {
        AssertRefused("is valid only from", _files.Settings([Root.Node(isExpired: true)], [Root]));
        AssertRefused("another authority", _files.Settings([Root.Node()], [TestCertificate.Root("other")]));
        AssertRefused("an intermediate is missing", _files.Settings([Intermediate.Node()], [Root]));
        AssertRefused("holds no PEM certificate", _files.Settings([Root.Node()], []));
        AssertRefused("cannot be read", _files.Settings([Root.Node()], [Root]) with { CertificateKey = null });
    }

    private static void AssertRefused(string reason, ClusterSettings settings) =>
        Assert.Contains(reason, Assert.Throws<UsageException>(() => NodeCertificates.Load(settings)).Message, StringComparison.Ordinal);
}
