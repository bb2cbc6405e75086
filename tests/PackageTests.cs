using System.IO.Compression;
using System.Text.Json;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests;

/// <summary>Packs the library and the tool, and uses both as a stranger would: outside the checkout, with no other source of packages.</summary>
public sealed class PackageTests
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><UseAppHost>false</UseAppHost></PropertyGroup>
          <ItemGroup><PackageReference Include="HighPerfCT" Version="*" /></ItemGroup>
        </Project>
        """;

    private const string Program = """System.Console.WriteLine(string.Join(", ", HighPerfCT.Hypergeometric.Telescope("binomial(n,k)^2").Coefficients));""";

    [Fact]
    public void ThePackagesInstallAndTelescopeWithAndWithoutNativeLibraries()
    {
        using var scratch = new Scratch();
        string packages = Path.Combine(Repository.Root, "artifacts", "packages");
        scratch.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        scratch.Environment["UseSharedCompilation"] = "false";
        scratch.Output(Scratch.Installed("bash"), Path.Combine(Repository.Root, "build.sh"), "--target=Pack");
        Assert.Superset(Files("dll").Union(Files("xml")).Append("README.md").ToHashSet(), Entries(packages, "nupkg"));
        Assert.Superset(Files("pdb").ToHashSet(), Entries(packages, "snupkg"));

        // A cache of its own, as the shared one may hold an older build of the same version.
        scratch.Environment["NUGET_PACKAGES"] = scratch.PathOf("cache");
        scratch.Write("nuget.config", $"""<configuration><packageSources><clear /><add key="built" value="{packages}" /></packageSources></configuration>""");
        scratch.Output("dotnet", "tool", "install", "HighPerfCT.Cli", "--tool-path", "tools");
        Directory.CreateDirectory(scratch.PathOf("user"));
        scratch.Write("user/user.csproj", Project);
        scratch.Write("user/Program.cs", Program);
        scratch.Output("dotnet", "build", "user", "-o", "built");

        // The executable finds the runtime by itself only in the standard places.
        scratch.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "..", "..", ".."));
        string tool = scratch.PathOf("tools/hpct");
        foreach (bool native in new[] { true, false })
        {
            if (!native)
            {
                scratch.Environment["HPCT_FLINT"] = scratch.Environment["HPCT_GMP"] = "none";
            }

            string? flint = JsonElement.Parse(scratch.Output(tool, "info", "--format", "json")).GetProperty("flint").GetString();
            Assert.Equal(native ? Hpct.Json("info").GetProperty("flint").GetString() : null, flint);

            // The sum of the squares is binomial(2n,n), and (n+1) binomial(2n+2,n+1) = (4n+2) binomial(2n,n).
            JsonElement answer = JsonElement.Parse(scratch.Output(tool, "telescope", "binomial(n,k)^2", "--format", "json"));
            string[][] telescopers =
            [
                [.. answer.GetProperty("telescoper").EnumerateArray().Select(coefficient => coefficient.GetString())],
                scratch.Output("dotnet", "built/user.dll").Split(','),
            ];
            Assert.All(telescopers, telescoper => Assert.Equal([Read.Fraction("-4*n-2"), Read.Fraction("n+1")], telescoper.Select(Read.Fraction)));
        }
    }

    private static IEnumerable<string> Files(string extension) => ((string[])["", ".Core", ".Interop"]).Select(layer => $"lib/net10.0/HighPerfCT{layer}.{extension}");

    private static HashSet<string> Entries(string folder, string extension)
    {
        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(folder, $"HighPerfCT.*.{extension}").Single(path => !path.Contains("HighPerfCT.Cli.", StringComparison.Ordinal)));
        return [.. package.Entries.Select(entry => entry.FullName)];
    }
}
