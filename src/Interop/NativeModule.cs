using System.Runtime.InteropServices;

namespace HighPerfCT.Interop;

/// <summary>A shared library found at run time.</summary>
internal sealed class NativeModule
{
    private readonly nint handle;

    private NativeModule(nint handle) => this.handle = handle;

    /// <summary>
    /// Loads the first candidate that exists. The environment variable, when set, is the only candidate:
    /// a path, or <c>none</c> to do without the library.
    /// </summary>
    public static NativeModule? Find(string environmentVariable, IEnumerable<string> candidates)
    {
        string? chosen = Environment.GetEnvironmentVariable(environmentVariable);
        if (chosen == "none")
        {
            return null;
        }

        foreach (string name in string.IsNullOrEmpty(chosen) ? candidates : [chosen])
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                return new NativeModule(handle);
            }
        }

        return null;
    }

    /// <summary>The file names of a library on this system, for the given ABI versions in order of preference.</summary>
    public static IEnumerable<string> FileNames(string stem, IEnumerable<int> abiVersions)
    {
        if (OperatingSystem.IsWindows())
        {
            return abiVersions.SelectMany(abi => (string[])[$"lib{stem}-{abi}.dll", $"{stem}-{abi}.dll"]).Concat([$"lib{stem}.dll", $"{stem}.dll"]);
        }

        if (OperatingSystem.IsMacOS())
        {
            string[] files = [.. abiVersions.Select(abi => $"lib{stem}.{abi}.dylib"), $"lib{stem}.dylib"];
            return ((string[])["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"]).SelectMany(folder => files.Select(file => folder + file));
        }

        return abiVersions.Select(abi => $"lib{stem}.so.{abi}").Append($"lib{stem}.so");
    }

    /// <summary>The address of an exported symbol, or 0.</summary>
    public nint Export(string symbol) => NativeLibrary.TryGetExport(handle, symbol, out nint address) ? address : 0;
}
