using System.Diagnostics;
using Windstream.Tests.Service;

namespace Windstream.Tests.Deployment;

[FullSuite]
public class MissingLibraryTests
{
    [Theory]
    [InlineData("eccodes", "ecCodes", "run in --out out")]
    [InlineData("eccodes", "ecCodes", "inspect in")]
    [InlineData("eccodes", "ecCodes", "serve --watch in --out out --urls http://127.0.0.1:0")]
    [InlineData("netcdf", "libnetcdf", "run in --out out")]
    [InlineData("netcdf", "libnetcdf", "inspect waves.nc")]
    [InlineData("netcdf", "libnetcdf", "serve --watch in --out out --urls http://127.0.0.1:0")]
    public void A_broken_library_gives_its_cause_the_install_command_and_no_stack_trace(string library, string title, string command)
    {
        using var folder = new TempFolder();
        var swath = Simulated.ErsSegments[0];
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder.PathOf("in")).FullName, "swath"), File.ReadAllBytes(swath));
        File.WriteAllText(folder.PathOf("waves.cdl"), "netcdf waves { dimensions: time = 1; variables: float swh(time); }");
        _ = Tool.Run("ncgen", "-o", folder.PathOf("waves.nc"), folder.PathOf("waves.cdl")).Checked;
        // The loader gives up at the first file of the right name, so empty ones hide the real library.
        foreach (var version in Enumerable.Range(0, 30).Select(number => $".{number}").Append(".0.1").Append(""))
        {
            File.WriteAllText(folder.PathOf($"lib{library}.so{version}"), "");
        }

        var result = Tool.Run(new ProcessStartInfo(Tool.WindstreamPath, command.Split(' '))
        {
            WorkingDirectory = folder.Path,
            Environment = { ["LD_LIBRARY_PATH"] = folder.Path, ["CONDA_PREFIX"] = null },
        });

        Assert.Matches(
            $@"windstream: {title} cannot be loaded: \S*lib{library}\.so\S*: file too short\. "
            + $@"Install it again with: .*\b(install|pacman) .*{library}\S*\n\z",
            result.Error);
        Assert.DoesNotMatch(@"Exception|\s+at \w+\.", result.Error);
        Assert.Equal(1, result.ExitCode);
        Assert.False(Directory.Exists(folder.PathOf("out", "rejects")), "Good input must not be rejected for the machine's fault.");
    }

    [Fact]
    public void An_active_environment_wins_over_the_system_even_when_its_library_is_broken()
    {
        using var folder = new TempFolder();
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder.PathOf("lib")).FullName, "libeccodes.so"), "");

        var result = Tool.Run(new ProcessStartInfo(Tool.WindstreamPath, ["inspect", Simulated.Forecast])
        {
            Environment = { ["CONDA_PREFIX"] = folder.Path },
        });

        Assert.Contains($"{folder.PathOf("lib", "libeccodes.so")}: file too short. It is that of the active conda", result.Error);
        Assert.Equal(1, result.ExitCode);
    }

    [Fact]
    public void EcCodes_is_found_under_the_name_that_Fedora_gives_it()
    {
        using var folder = new TempFolder();
        Formats.NativeLibraries.Require(Formats.NativeLibraries.EcCodes);
        var installed = File.ReadLines("/proc/self/maps").First(line => line.Contains("/libeccodes.so", StringComparison.Ordinal));
        File.CreateSymbolicLink(folder.PathOf("libeccodes.so.0.1"), installed[installed.IndexOf('/')..]);
        File.WriteAllText(folder.PathOf("libeccodes.so.0"), "");
        File.WriteAllText(folder.PathOf("libeccodes.so"), "");

        var result = Tool.Run(new ProcessStartInfo(Tool.WindstreamPath, ["inspect", Simulated.Forecast])
        {
            Environment = { ["LD_LIBRARY_PATH"] = folder.Path, ["CONDA_PREFIX"] = null },
        });

        Assert.Contains("10u", result.Checked, StringComparison.Ordinal);
    }
}
