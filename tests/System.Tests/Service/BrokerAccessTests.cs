using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Confluent.Kafka;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace Windstream.Tests.Service;

public sealed class BrokerAccessTests : KafkaTest
{
    private const string NeedsMock = "only the mock can be told to do this";

    // The old client waited for its five-minute refresh, which is longer than a test waits.
    [Fact]
    public void Ingest_follows_the_references_topic_to_its_new_leader()
    {
        Broker = new(brokers: 2);
        Assert.SkipUnless(Broker.IsMock, NeedsMock);
        var workload = new Workload(Segments(3..5));
        Broker.MoveLeader("references", to: 2);
        using var ingest = IngestWatching();
        workload.Drop(Folder.PathOf("in"), 0.5);
        ingest.WaitForLog($"{Path.GetFileName(workload.Files[0])}: 1 records");

        Broker.MoveLeader("references", to: 1, stop: 2);
        workload.Drop(Folder.PathOf("in"), 1);

        ingest.WaitForLog($"{Path.GetFileName(workload.Files[1])}: 1 records");
        Assert.False(ingest.HasExited);
    }

    /// <param name="request">The first fails without any right to the group, and the second with only that to describe it.</param>
    [Theory]
    [InlineData(Broker.FindCoordinatorRequest, "refuses access to the group")]
    [InlineData(Broker.JoinGroupRequest, "Group authorization failed")]
    public void A_node_without_the_right_to_its_group_is_not_ready_says_why_and_goes_on_when_it_has_it(short request, string cause)
    {
        Assert.SkipUnless(Broker.IsMock, NeedsMock);
        Ingest(Segments(3..4));
        Broker.Fail(request, ErrorCode.GroupAuthorizationFailed);
        using var service = ServiceProcess.Windstream(
            ["serve", "--out", Output, "--urls", "http://127.0.0.1:0", .. Broker.Arguments, "--set", "Pipeline:StallAfter=00:00:01"]);

        service.WaitUntil(() => service.Get("/api/v1/status").Body.Contains(cause, StringComparison.Ordinal), "the cause");
        service.WaitUntil(() => service.Get("/readyz").Body.Contains("broker: not ready", StringComparison.Ordinal), "readiness to fail");
        Broker.Fail(request, null);

        service.WaitUntil(() => ProductSet.Count(Output) == 1 && service.Get("/readyz").Status == 200, "the work to go on");
    }

    [Fact]
    public void A_node_that_has_lost_its_group_shows_a_stall_until_it_is_back()
    {
        Assert.SkipUnless(Broker.IsMock, NeedsMock);
        Ingest(Segments(3..4));
        using var service = Serve("--set", "Pipeline:StallAfter=00:00:01");
        service.WaitUntil(() => ProductSet.Count(Output) == 1 && !IsWaiting(), "its first product");

        Broker.Fail(Broker.JoinGroupRequest, ErrorCode.GroupLoadInProgress);
        Broker.Fail(Broker.HeartbeatRequest, ErrorCode.UnknownMemberId);
        service.WaitUntil(IsWaiting, "the stall");
        Broker.Fail(Broker.HeartbeatRequest, null);
        Broker.Fail(Broker.JoinGroupRequest, null);

        service.WaitUntil(() => !IsWaiting(), "the stall to end");

        bool IsWaiting() => service.Metric("windstream_stalled_seconds", "The consumer group") > 0;
    }

    [Fact]
    public async Task A_plaintext_client_on_a_TLS_port_is_told_which_setting_it_needs()
    {
        using var key = ECDsa.Create();
        using var certificate = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.UseHttps(certificate)));
        await using var server = builder.Build();
        await server.StartAsync(TestContext.Current.CancellationToken);
        var address = new Uri(server.Urls.Single()).Authority;

        var result = Tool.Windstream(["ingest", .. Segments(3..4), "--kafka", address, "--set", "Kafka:StartTimeout=00:00:01"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains($"{address} speaks TLS, so set Kafka:Client:security.protocol", result.Error, StringComparison.Ordinal);
    }
}
