using Windstream.Actors.Clustering;

namespace Windstream.Tests.Clustering;

/// <summary>Writes certificates where settings can name them.</summary>
internal sealed class TlsFiles : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <param name="chain">The node's certificate, and what follows it in its file.</param>
    public ClusterSettings Settings(TestCertificate[] chain, TestCertificate[]? authorities) => new()
    {
        Certificate = Save(string.Concat(chain.Select(link => link.Pem))),
        CertificateKey = Save(chain[0].KeyPem),
        CertificateAuthority = authorities is null ? null : Save(string.Concat(authorities.Select(authority => authority.Pem))),
    };

    public void Dispose() => _folder.Dispose();

    private string Save(string pem)
    {
        var path = _folder.PathOf($"{Guid.NewGuid()}.pem");
        File.WriteAllText(path, pem);
        return path;
    }
}
