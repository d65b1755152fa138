namespace Windstream.Tests.Service;

internal static class Certificates
{
    /// <summary>Makes a new authority, and a node certificate that it has signed through an intermediate.</summary>
    /// <returns>The settings that use them.</returns>
    public static string[] Issue(string folder)
    {
        var root = TestCertificate.Root($"test authority {Guid.NewGuid()}");
        var intermediate = root.Intermediate("test intermediate");
        var node = intermediate.Node();
        return
        [
            Save("CertificateAuthority", root.Pem),
            Save("Certificate", node.Pem + intermediate.Pem),
            Save("CertificateKey", node.KeyPem),
        ];

        string Save(string setting, string pem)
        {
            File.WriteAllText(Path.Combine(folder, setting + ".pem"), pem);
            return $"Cluster:{setting}={Path.Combine(folder, setting + ".pem")}";
        }
    }
}
