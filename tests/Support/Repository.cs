namespace HighPerfCT.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.EnumerateFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private static string Find(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "HighPerfCT.sln")) ? folder.FullName : Find(folder.Parent!);
}
