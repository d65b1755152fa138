using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Windstream.Tests.Support;

/// <summary>A made-up certificate and its key.</summary>
internal sealed class TestCertificate
{
    private readonly ECDsa _key = ECDsa.Create(ECCurve.NamedCurves.nistP256);

    /// <param name="issuer">Without one, it signs itself.</param>
    private TestCertificate(string name, TestCertificate? issuer, bool isAuthority, bool isExpired)
    {
        var request = new CertificateRequest($"CN={name}", _key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        var signer = X509SignatureGenerator.CreateForECDsa((issuer ?? this)._key);
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(isExpired ? -1 : 1));
        Public = request.Create(issuer?.Public.SubjectName ?? request.SubjectName, signer, from, to, RandomNumberGenerator.GetBytes(8));
    }

    public X509Certificate2 Public { get; }

    public string Pem => Public.ExportCertificatePem() + "\n";

    public string KeyPem => _key.ExportPkcs8PrivateKeyPem() + "\n";

    public static TestCertificate Root(string name) => new(name, null, isAuthority: true, isExpired: false);

    public TestCertificate Intermediate(string name, bool isExpired = false) => new(name, this, isAuthority: true, isExpired);

    public TestCertificate Node(string name = "node", bool isExpired = false) => new(name, this, isAuthority: false, isExpired);
}
