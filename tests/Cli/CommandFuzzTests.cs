using System.Text.Json;
using CsCheck;
using HighPerfCT.Cli.Commands;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

/// <summary>Every command, given its own examples with one odd argument, answers or says why not.</summary>
public sealed class CommandFuzzTests
{
    private static readonly string[] Odd =
    [
        "", "0", "1", "-1", "2", "1/2", "-3/2", "0.5", "1/0", "0^0", "I", "pi", "infinity", "-infinity", "n", "k", "-n", "z", "a", "n*k", "1/n", "1/k", "1/z", "k=1", "n=n", "0=1",
        "1,", "0,0", "1,2,3", "I,pi", "a,b", "Sn", "Dz", "Sn*Dz", "1/Sn", "Sn^0", "n*Sn", "z*Dz", "Sn-Sn", "y'", "a(n)", "a(n+1)=a(n)^2", "y'=1", "sqrt(2)", "sqrt(-1)", "sqrt(n)",
        "2^(1/3)", "root(x,0)", "root(1,1)", "root(x^2+1,0)", "gamma(0)", "1/gamma(0)", "factorial(-1)", "gamma(1/3)", "binomial(n,k)", "binomial(k,n)", "binomial(-1,k)",
        "pochhammer(0,k)", "(-1)^k", "(-1)^(k/2)", "0^k", "k^k", "2^(n*k)", "exp(k)", "exp(1)", "log(0)", "floor(n/2)", "harmonic(k)", "sin(1)", "sum(k,k,0,n)", "sum(1,k,1,0)",
        "sum(1/k,k,0,infinity)", "2147483647", "-2147483648", "9223372036854775807", "-9223372036854775808",
    ];

    public static TheoryData<string> Commands => [.. Catalog.Create().Select(command => command.Name).Except(["batch", "info"])];

    [Theory]
    [MemberData(nameof(Commands))]
    public void AnOddArgumentIsAnsweredOrRefused(string name)
    {
        string[][] examples = [.. Catalog.Create().Single(command => command.Name == name).Examples.Select(Hpct.Words)];
        Gen.Select(Pick.From(examples), Gen.Int[0, 99], Pick.From(Odd), Pick.From("#", "#", "#", "@*(#)", "@+#", "(@)/(#)")).Holds(12, sample =>
        {
            (string[] example, int choice, string odd, string pattern) = sample;
            string[] args = [.. example.TakeWhile(word => word is not ("--format" or "--output" or "--plot"))];
            int[] places = [.. Enumerable.Range(1, args.Length - 1).Where(i => !args[i].StartsWith("--", StringComparison.Ordinal))];
            int place = places[choice % places.Length];
            args[place] = pattern.Replace("#", odd, StringComparison.Ordinal).Replace("@", args[place], StringComparison.Ordinal);
            JsonElement answer = Hpct.Json([.. args, "--timeout", "3"]);
            Assert.True(answer.GetProperty("status").GetString() != "failed", $"hpct {string.Join(' ', args)}: {answer}");
        });
    }
}
