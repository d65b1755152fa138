using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Windstream.Engine.Configuration;

namespace Windstream.Actors.Clustering.Tls;

/// <summary>What a node shows, and whom it accepts. Addresses change, so a peer is known by who signed for it, not by name.</summary>
internal sealed class NodeCertificates(SslStreamCertificateContext own, X509Certificate2Collection authorities)
{
    // An authority need not be a root, so what lies above it may be unknown.
    private const X509ChainStatusFlags UnknownRoot = X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;

    /// <summary>The node's certificate, with the intermediates that it sends along.</summary>
    public SslStreamCertificateContext Own => own;

    /// <exception cref="UsageException">The files cannot be read, or a node with the same settings would refuse this one.</exception>
    public static NodeCertificates Load(ClusterSettings cluster)
    {
        var certificates = Read(cluster);
        if (certificates.ObjectionTo(certificates.Own.TargetCertificate, [.. certificates.Own.IntermediateCertificates]) is { } objection)
        {
            throw new UsageException($"Setting Cluster:Certificate: the other nodes would refuse it, because {objection}.");
        }

        return certificates;
    }

    /// <summary>Why a peer is refused, or null if it is accepted.</summary>
    /// <param name="intermediates">What the peer sent with its certificate. They are not trusted for that.</param>
    public string? ObjectionTo(X509Certificate2? peer, X509Certificate2Collection intermediates)
    {
        if (peer is null)
        {
            return "the peer has no certificate";
        }

        if (authorities.Count > 0)
        {
            return ObjectionToChain(peer, intermediates);
        }

        return AreSame(peer, own.TargetCertificate)
            ? null
            : $"{Name(peer)} is not the same as this node's, and Cluster:CertificateAuthority is not set";
    }

    /// <summary>Never asks the network, whatever addresses a peer's certificate names.</summary>
    public static X509ChainPolicy OfflinePolicy() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };

    private static NodeCertificates Read(ClusterSettings cluster)
    {
        try
        {
            var certificate = X509Certificate2.CreateFromPemFile(cluster.Certificate!, cluster.CertificateKey);
            var authorities = ReadAll(cluster.CertificateAuthority);
            if (cluster.CertificateAuthority is not null && authorities.Count == 0)
            {
                throw new UsageException($"Setting Cluster:CertificateAuthority: {cluster.CertificateAuthority} holds no PEM certificate.");
            }

            X509Certificate2Collection issuers = [.. ReadAll(cluster.Certificate).Skip(1), .. authorities];
            return new(SslStreamCertificateContext.Create(certificate, issuers, offline: true), authorities);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Setting Cluster:Certificate, its key or its authority cannot be read: {error.Message}");
        }
    }

    private static X509Certificate2Collection ReadAll(string? file)
    {
        X509Certificate2Collection certificates = [];
        if (file is not null)
        {
            certificates.ImportFromPemFile(file);
        }

        return certificates;
    }

    private static bool AreSame(X509Certificate2 one, X509Certificate2 other) =>
        one.RawDataMemory.Span.SequenceEqual(other.RawDataMemory.Span);

    private static bool IsOutOfDate(X509Certificate2 certificate) =>
        DateTime.UtcNow < certificate.NotBefore.ToUniversalTime() || DateTime.UtcNow > certificate.NotAfter.ToUniversalTime();

    private static string Name(X509Certificate2 certificate) => $"the certificate '{certificate.Subject}' from '{certificate.Issuer}'";

    private string? ObjectionToChain(X509Certificate2 peer, X509Certificate2Collection intermediates)
    {
        using var chain = new X509Chain { ChainPolicy = OfflinePolicy() };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(intermediates);
        // Its verdict would demand a root. The status is judged below.
        _ = chain.Build(peer);
        var links = chain.ChainElements.Select(element => element.Certificate).ToList();
        if (!links.Any(link => authorities.Any(authority => AreSame(link, authority))))
        {
            return $"{Name(peer)} does not lead to Cluster:CertificateAuthority (another authority, or an intermediate is missing)";
        }

        if (links.Find(IsOutOfDate) is { } stale)
        {
            return $"{Name(stale)} is valid only from {stale.NotBefore.ToUniversalTime():u} to {stale.NotAfter.ToUniversalTime():u}";
        }

        var faults = chain.ChainStatus.Where(status => (status.Status & ~UnknownRoot) != 0).ToList();
        return faults.Count == 0
            ? null
            : $"{Name(peer)} is not valid: {string.Join(", ", faults.Select(fault => fault.StatusInformation.Trim()))}";
    }
}
