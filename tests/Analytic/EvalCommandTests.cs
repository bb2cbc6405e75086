using System.Text.Json;
using System.Xml.Linq;
using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Analytic;

public sealed class EvalCommandTests
{
    [Fact]
    public void JsonHasTheValueItsDerivativesAndThePath()
    {
        JsonElement result = Hpct.Json(Hpct.Words("eval --ode z*Dz^2+Dz --init 0,1 --from 1 --at -1 --digits 5 --derivatives 1"));
        Assert.Equal(("ok", "0", "3.14159", true), (Text(result, "status"), Text(result, "re"), Text(result, "im"), result.GetProperty("rigorous").GetBoolean()));
        Assert.Equal(-1, Number(Text(result.GetProperty("derivatives")[1], "re")));
        Assert.Equal(["1", "I", "-1"], result.GetProperty("path").EnumerateArray().Select(vertex => vertex.GetString()));
    }

    [Fact]
    public void JsonHasMatricesByRows()
    {
        JsonElement result = Hpct.Json(Hpct.Words("eval --ode Dz^2 --path 0,7 --matrix"));
        Assert.Equal([1.0, 7, 0, 1], result.GetProperty("matrix").EnumerateArray().SelectMany(row => row.EnumerateArray()).Select(entry => Number(Text(entry, "re"))));
    }

    [Theory]
    [InlineData("--ode z*Dz+1 --init 1 --path 1,0", "divergent", 0)]
    [InlineData("--ode z*Dz+1 --init 1 --path 1,-1", "singular-path", 2)]
    [InlineData("--ode Dz^2+1 --init 1 --path 0,1", "underdetermined", 2)]
    [InlineData("--ode z^2*Dz+1 --init 1 --path 1,0", "unsupported", 3)]
    [InlineData("--ode Dz-1 --init 1 --path 0,1 --digits 100000000", "limit", 3)]
    [InlineData("--ode Dz-1 --init 1 --path 0,1 --digits 0", "error", 2)]
    [InlineData("--ode Dz-1 --path 0,1", "error", 2)]
    [InlineData("--ode Dz-1 --init 1", "error", 2)]
    [InlineData("--ode Dz-1 --init 1 --path 0,1 --at 1", "error", 2)]
    [InlineData("--ode Dz-1 --init 1 --path 0,1 --matrix", "error", 2)]
    [InlineData("--ode Dz-1 --init 1 --path 0,1 --derivatives -1", "error", 2)]
    [InlineData("--ode Dz-1 --init 1 --path 0,x", "error", 2)]
    [InlineData("--ode Dz-1 --init 1/0 --path 0,1", "error", 2)]
    [InlineData("--ode Dz-1=z --path 0,1 --matrix", "error", 2)]
    public void StatusesAndExitCodes(string arguments, string status, int code)
    {
        Hpct run = Hpct.Run(Hpct.Words($"eval {arguments} --format json"));
        Assert.Equal((status, code), (Text(JsonElement.Parse(run.Output), "status"), run.ExitCode));
    }

    [Theory]
    [InlineData("0,1+I,2*I", true)]
    [InlineData("0,2*I", false)]
    public void ThePlotShowsThePathEvenIfItIsRefused(string path, bool discs)
    {
        string file = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        try
        {
            Hpct.Run("eval", "--ode", "(1+z^2)*Dz^2+2*z*Dz", "--init", "0,1", "--path", path, "--plot", file);
            XElement[] shapes = [.. XDocument.Load(file).Root!.Elements()];
            Assert.Contains(shapes, shape => shape.Value == "singular points: 2");
            Assert.Contains(shapes, shape => shape.Value == "2*I");
            Assert.Equal(discs, shapes.Count(shape => shape.Name.LocalName == "circle") > path.Split(',').Length);
        }
        finally
        {
            File.Delete(file);
        }
    }

    [Fact]
    public void TextInAPictureStaysText()
    {
        const string Markup = "</text><script>&\"";
        var picture = new Svg(10, 10, Markup);
        picture.Text(0, 0, Markup + "\u0001", Markup);
        Assert.Equal([Markup, "", Markup + " "], XDocument.Parse(picture.ToString()).Root!.Elements().Select(element => element.Value));
    }

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString();

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
