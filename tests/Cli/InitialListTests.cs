using System.Text.Json;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

public class InitialListTests
{
    [Theory]
    [InlineData("term --rec Sn^2-n*Sn-1 --index 9", "a(0)=1,a(1)=5", "1,5")]
    [InlineData("term --rec Sn^2-n*Sn-1 --index 9", "{a[3] == 1/2, a[2] == binomial(4,2)}", "6,1/2 --start 2")]
    [InlineData("term --rec Sn^2-n*Sn-1 --index 9 --start -1", "u_{-1} = 2; u_0 = -3", "2,-3")]
    [InlineData("sequence show --rec Sn^2-n*Sn-1", "a(1)=1\na(2)=5", "1,5 --start 1")]
    [InlineData("solve --rec Sn-2", "a(3)=1", "1 --start 3")]
    [InlineData("limit --rec (2*n+1)*(2*n+3)*Sn-4*(n+1)^2", "a(1)=1", "1 --start 1")]
    [InlineData("function show --ode Dz^2-z", "y(0)=0,y'(0)=1", "0,1")]
    [InlineData("function add --ode2 z --ode Dz^3-z", "y^(2)(1/2)=3, y(1/2)=1, y'(1/2)=2", "1,2,3 --point 1/2")]
    [InlineData("eval --ode Dz^2-z --at 2", "y'(1)=1,y(1)=0", "0,1 --from 1")]
    [InlineData("eval --ode Dz^2-z --path sqrt(2),2", "y(sqrt(2))=0,y'(2^(1/2))=1", "0,1")]
    public void LabelsGiveTheOrderAndTheStart(string command, string labelled, string bare)
    {
        Hpct expected = Hpct.Run(Hpct.Words($"{command} --format json --init {bare}"));
        Assert.Equal(0, expected.ExitCode);
        Assert.Equal(Fields(expected), Fields(Hpct.Run([.. Hpct.Words($"{command} --format json --init"), labelled])));

        static IEnumerable<string> Fields(Hpct run) =>
            JsonElement.Parse(run.Output).EnumerateObject().Where(field => field.Name != "readAs").Select(field => field.ToString());
    }

    [Theory]
    [InlineData("term --rec Sn^2-1 --index 9 --init a(0)=1,a(2)=1", "index 1 is missing")]
    [InlineData("term --rec Sn^2-1 --index 9 --init a(0)=1,a(0)=2", "given twice")]
    [InlineData("term --rec Sn^2-1 --index 9 --init a(0)=1,b(1)=2", "one name")]
    [InlineData("term --rec Sn^2-1 --index 9 --init 1,a(1)=2", "one name")]
    [InlineData("term --rec Sn^2-1 --index 9 --init a(0)=1,a'(0)=2", "a'(0) is a derivative")]
    [InlineData("term --rec Sn^2-1 --index 9 --init a(1)=1,a(2)=2 --start 0", "start at index 1")]
    [InlineData("function show --ode Dz^2-z --init y(0)=0,y(1)=1", "must be at 0")]
    [InlineData("function show --ode Dz^2-z --init y'(0)=1", "order 0 is missing")]
    [InlineData("eval --ode Dz^2-z --path 0,1 --init y(1)=0,y'(1)=1", "must be at 0")]
    public void LabelsThatDoNotFitAreBadInput(string command, string reason)
    {
        Hpct run = Hpct.Run(Hpct.Words(command));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }
}
