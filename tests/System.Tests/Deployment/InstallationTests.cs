using System.Buffers.Binary;
using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Windstream.Tests.Service;

namespace Windstream.Tests.Deployment;

[FullSuite]
public class InstallationTests(InstallationTests.PackedTool tool) : IClassFixture<InstallationTests.PackedTool>
{
    private const ushort ElfX64 = 62;
    private const ushort ElfArm64 = 183;

    [Fact]
    public void A_fresh_clone_and_the_tool_that_it_packs_make_winds_outside_the_checkout()
    {
        using var folder = new TempFolder();
        var (executable, packages, fromClone) = tool.Installed;

        var fromTool = MakeWinds(executable, folder.PathOf("from-tool"));

        Assert.NotEqual(0, fromClone.Products);
        Assert.Empty(fromTool.DifferencesFrom(fromClone));
        AssertComplete(Assert.Single(Directory.GetFiles(packages, "Windstream.linux-x64.*")), ElfX64);
        AssertComplete(Assert.Single(Directory.GetFiles(packages, "Windstream.linux-arm64.*")), ElfArm64);
    }

    [Fact]
    public void The_tool_runs_on_the_libraries_of_conda_forge()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        Prerequisite.Require(folders.Any(path => File.Exists(Path.Combine(path, "micromamba"))), "micromamba is not installed");
        using var folder = new TempFolder();
        var prefix = folder.PathOf("environment");
        Run(folder.Path, "micromamba", "create", "-yq", "-p", prefix, "--override-channels", "-c", "conda-forge", "eccodes", "libnetcdf");
        string[] arguments =
        [
            "run", SharedData.PathOf("cases/wrfout/obs.bufr"), "--model", SharedData.PathOf("cases/wrfout/model"),
            "--format", "bufr,netcdf,csv", "--out",
        ];

        // The loader lists each library that it starts, in a file for each process.
        var start = StartInfo(folder.Path, tool.Installed.Executable, [.. arguments, "on-conda"]);
        start.Environment["CONDA_PREFIX"] = prefix;
        start.Environment["LD_DEBUG"] = "libs";
        start.Environment["LD_DEBUG_OUTPUT"] = folder.PathOf("loader");
        Run(start);
        Run(folder.Path, tool.Installed.Executable, [.. arguments, "on-system"]);

        var started = Directory.GetFiles(folder.Path, "loader.*").SelectMany(File.ReadLines)
            .Where(line => line.Contains("calling init:")).ToList();
        Assert.All(["/libeccodes.so", "/libnetcdf.so"], library =>
        {
            Assert.Contains(started, line => line.Contains(library));
            Assert.All(started.Where(line => line.Contains(library)), line => Assert.Contains(prefix, line));
        });
        string Only(string output, string pattern) =>
            Assert.Single(Directory.GetFiles(folder.PathOf(output, "winds"), pattern, SearchOption.AllDirectories));
        Assert.Equal(File.ReadAllText(Only("on-system", "*.csv")), File.ReadAllText(Only("on-conda", "*.csv")));
        Assert.Contains("background_model = \"wrf-v4\"", Tool.Run("ncdump", "-h", Only("on-conda", "*.nc")).Checked);
    }

    // Files are decoded only in the child process, so any product shows that the child starts.
    private static ProductSet MakeWinds(string executable, string output)
    {
        var inputs = Simulated.ErsSegments[..4];
        Run(
            Path.GetDirectoryName(output)!,
            executable,
            ["run", .. inputs, "--model", Simulated.Forecast, "--out", output]);
        return ProductSet.Of(output);
    }

    private static void AssertComplete(string package, ushort processor)
    {
        using var archive = ZipFile.OpenRead(package);
        Assert.All(["windstream", "librdkafka.so", "libe_sqlite3.so", "libSkiaSharp.so", "libHarfBuzzSharp.so"], native =>
        {
            using var stream = Open(native);
            var header = new byte[20];
            stream.ReadExactly(header);
            Assert.Equal(processor, BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(18)));
        });

        using StreamReader notices = new(Open("THIRD-PARTY-NOTICES.txt")), licence = new(Open("LICENSE")),
            dependencies = new(Open("windstream.deps.json"));
        var (text, manifest) = (notices.ReadToEnd(), JsonNode.Parse(dependencies.ReadToEnd())!);
        var shipped = manifest["targets"]![manifest.Text("runtimeTarget.name")!]!.AsObject()
            .Where(library => (library.Value!["runtime"] ?? library.Value["native"]) is not null
                && manifest["libraries"]![library.Key].Text("type") == "package");
        var embedded = JsonNode.Parse(File.ReadAllText(Repository.PathOf("package.json")))!["dependencies"]!.AsObject();
        Assert.All(
            [.. shipped.Select(library => library.Key.Replace('/', ' ')), .. embedded.Select(module => $"{module.Key} {module.Value}")],
            name => Assert.Contains($"\n{name}\n", text));
        Assert.All(["Apache License", "Permission is hereby granted", "Bitstream", "(c) 2017 Milosz Krajewski"],
            wording => Assert.Contains(wording, text));
        Assert.Equal(File.ReadAllText(Repository.PathOf("LICENSE")), licence.ReadToEnd());

        Stream Open(string name) => Assert.Single(archive.Entries, entry => entry.Name == name).Open();
    }

    private static ProcessStartInfo StartInfo(string folder, string program, string[] arguments) => new(program, arguments)
    {
        WorkingDirectory = folder,
        Environment =
        {
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["npm_config_prefer_offline"] = "true",
            ["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")),
        },
    };

    private static void Run(string folder, string program, params string[] arguments) => Run(StartInfo(folder, program, arguments));

    private static void Run(ProcessStartInfo start)
    {
        // It builds the program for two processors, beside the cluster tests and at a low priority.
        var result = Tool.Run(start, patience: TimeSpan.FromMinutes(20));
        Assert.True(result.ExitCode == 0, $"{start.FileName} ended with {result.ExitCode}:\n{result.Output}\n{result.Error}");
    }

    /// <summary>Packed from the last commit, since a clone has nothing else, and installed once for both tests.</summary>
    public sealed class PackedTool : IDisposable
    {
        private readonly TempFolder _folder = new();
        private (string, string, ProductSet)? _installed;

        internal (string Executable, string Packages, ProductSet FromClone) Installed => _installed ??= Install();

        public void Dispose() => _folder.Dispose();

        private (string, string, ProductSet) Install()
        {
            Prerequisite.Require(Path.Exists(Repository.PathOf(".git")), "this is not a git checkout");
            var (clone, packages, tools) = (_folder.PathOf("clone"), _folder.PathOf("packages"), _folder.PathOf("tools"));
            Run(_folder.Path, "git", "clone", "--quiet", "--depth=1", new Uri(Repository.Root).AbsoluteUri, clone);

            Run(clone, Path.Combine(clone, "dev"), "pack", "-p:PublishReadyToRun=false", "--output", packages);
            var built = Path.Combine(clone, "artifacts", "bin", "Host", "release", "windstream");
            var fromClone = MakeWinds(built, _folder.PathOf("from-clone"));
            Directory.Delete(clone, recursive: true);

            Run(_folder.Path, "dotnet", "tool", "install", "Windstream", "--tool-path", tools, "--source", packages);
            return (Path.Combine(tools, "windstream"), packages, fromClone);
        }
    }
}
