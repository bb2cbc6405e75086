using System.Text.RegularExpressions;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests;

public sealed class LayeringTests
{
    [Theory]
    [InlineData("Core", "Backends Numbers Modular Polynomials LinearAlgebra Algebraic")]
    [InlineData("Algorithms", "Syntax Terms Values Reduction Telescoping Verification Balls Operators Recurrences Sums Analytic Convergence Api")]
    [InlineData("Cli", "Input Output Jobs Commands")]
    public void FoldersReferOnlyToEarlierOnes(string project, string order)
    {
        string[] folders = order.Split(' ');
        foreach (string path in Repository.Files($"src/{project}", "*.cs"))
        {
            if (Path.GetRelativePath(Path.Combine(Repository.Root, "src", project), path).Split(Path.DirectorySeparatorChar) is [var folder, _, ..])
            {
                Assert.Contains(folder, folders);
                string[] later = folders[(Array.IndexOf(folders, folder) + 1)..];
                Assert.All(Regex.Matches(File.ReadAllText(path), $@"HighPerfCT\.{project}\.(\w+)"), use => Assert.False(later.Contains(use.Groups[1].Value), $"{path} uses {use}"));
            }
        }
    }
}
