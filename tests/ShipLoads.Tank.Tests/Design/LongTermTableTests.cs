using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Design;

namespace ShipLoads.Tank.Tests.Design;

public sealed class LongTermTableTests : IDisposable
{
    private static readonly string Ship = Repository.PathOf("config/hulls/container/ship.toml");
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(22.5, 180, 0.1, 1e-8)]
    [InlineData(30, 180, 0.05, 1e-4)]
    [InlineData(10, 350, 0.02, 1e-8)]
    public void TheLevelIsWithinOnePercentOfADirectEvaluation(
        double headingStep, double lastHeading, double wavelengthStep, double probability)
    {
        LongTermRequest request = Request(Table(headingStep, lastHeading, wavelengthStep)) with { Probability = probability };
        Near.Relative(DirectLevel(probability), Study(request).Value, 0.005);
    }

    [Fact]
    public void TheSharesAddUpAndAWhippingFactorStandsApart()
    {
        LongTermRequest request = Request(Table(30, 180, 0.1));
        LongTermResult result = Study(request with { WhippingFactor = 1.25 });
        Assert.Equal(1, result.Headings.Sum(heading => heading.Share), 1e-9);
        Assert.Equal(180, result.Levels[0].WorstHeading);
        Assert.Equal(Study(request).Value, result.Value);
        Assert.Equal(1.25 * result.Value, result.ValueWithWhipping);
        Near.Relative(
            result.Headings.Single(one => one.Heading == 150).Value,
            Study(request with { Climate = new() { Heading = 150 } }).Value,
            1e-9);
    }

    [Theory]
    [InlineData("Hs [m],Tz [s],count\n4,8,30\n4,10,0\n6,8,5\n6,10,10\n")]
    [InlineData("Hs/Tz,8,10\n4,30,\n6,5,10\n")]
    [InlineData("Hs/Tz,7-9,9-11,Sum\n3-5,30,-,30\n5-7,5,10,15\nSum,35,10,45\n")]
    [InlineData("Tz/Hs;4;6\n8;0,6;0,1\n10;0;0,2\n")]
    [InlineData("hs,t1,probability\n4,8.688,6\n6,8.688,1\n6,10.86,2\n")]
    public void AScatterDiagramIsReadAsAListOrAGrid(string text)
    {
        LongTermRequest request =
            Request(Table(30, 180, 0.1)) with { Climate = new() { Scatter = scratch.Write("seas.csv", text) } };
        Near.Relative(
            DirectLevel(1e-8, [new(4, 8, 6.0 / 9), new(6, 8, 1.0 / 9), new(6, 10, 2.0 / 9)]), Study(request).Value, 0.01);
    }

    [Theory]
    [InlineData("hs,tz,count\n4,8,0\n", "is empty")]
    [InlineData("hs,tz,count\n4,8,-1\n", "line 2")]
    [InlineData("Hs/Tz,8,about 10\n4,30,1\n6,5,10\n", "about 10")]
    [InlineData("Hs/Tz,8,10\n4,30,#DIV/0!\n6,5,10\n", "line 2")]
    [InlineData("hs,period,count\n4,8,1\n", "which wave period")]
    public void AScatterDiagramThatCannotBeUsedIsRefused(string text, string reason) =>
        Refused(Request(Table(30, 180, 0.5)) with { Climate = new() { Scatter = scratch.Write("seas.csv", text) } }, reason);

    [Fact]
    public void AnImpossibleRequestIsRefusedWithItsReason()
    {
        LongTermRequest request = Request(Table(30, 60, 0.5));
        Refused(request, "degrees of the sea unknown");
        Refused(request with { Probability = 1.5 }, "between 0 and 1");
        Refused(request with { Probability = 0 }, "between 0 and 1");
        Refused(request with { Study = request.Study with { Fn = 0.2 } }, "at Fn 0.1");
        Refused(request with { Choice = new() { Stations = [4] } }, "Its stations are: 5");
        Refused(request with { Choice = new() { Responses = [Response.Pitch] } }, "has no pitch");
        Assert.True(Study(request with { Climate = new() { Heading = 30, LongCrested = true } }).Value > 0);
    }

    [Fact]
    public void AMisspeltResponseIsNamed()
    {
        string table = Table(30, 180, 0.1);
        File.AppendAllText(table, "0.1,180,3.1,vmb,5,0.001,0\n");
        Assert.Contains(Study(Request(table)).Warnings, warning => warning.Contains("'vmb' is no known response"));
    }

    private static LongTermResult Study(LongTermRequest request) => LongTerm.Of(request, TestContext.Current.CancellationToken);

    private static void Refused(LongTermRequest request, string reason) =>
        Assert.Contains(reason, Assert.Throws<RefusalException>(() => Study(request)).Message, StringComparison.Ordinal);

    private static LongTermRequest Request(string table) => new(new() { Ship = Ship, Table = table, Fn = 0.1 });

    private static double Amplitude(double heading, double wavelength)
    {
        double cos = double.CosPi(heading / 180);
        return 0.02 * (0.3 + 0.6 * cos * cos - 0.1 * cos) * Math.Exp(
            -Math.Pow(Math.Log(wavelength / (0.7 + 0.4 * cos * cos)) / 0.6, 2));
    }

    /// <summary>The printed formulas, summed in small steps over the function that the table samples.</summary>
    private static double DirectLevel(double probability, IReadOnlyList<SeaState>? seas = null)
    {
        seas ??= ScatterDiagram.NorthAtlantic.States;
        (double low, double high) = (Math.Sqrt(9.81 * Math.Tau / (3 * 175)), Math.Sqrt(9.81 * Math.Tau / (0.3 * 175)));
        double[] omegas = [.. Enumerable.Range(0, 200).Select(i => low + (i + 0.5) * (high - low) / 200)];
        double[][] squares = [.. Enumerable.Range(0, 72).Select(direction => omegas.Select(omega =>
            Math.Pow(1025 * 9.81 * 175 * 175 * 25.4 * Amplitude(5 * direction, 9.81 * Math.Tau / (omega * omega * 175)), 2))
                .ToArray())];
        var variances = seas.Select(sea => sea.Period).Distinct().ToDictionary(period => period, period =>
        {
            double w1 = Math.Tau / (1.086 * period);
            double[] energy = [.. omegas.Select(w =>
                0.11 / w1 * Math.Pow(w / w1, -5) * Math.Exp(-0.44 * Math.Pow(w / w1, -4)) * (high - low) / 200)];
            double[] longCrested = [.. squares.Select(square => square.Zip(energy, (a, b) => a * b).Sum())];
            return Enumerable.Range(0, 72).Select(mean => Enumerable.Range(-18, 37).Sum(off =>
                2 / Math.PI * Math.Pow(double.CosPi(off / 36.0), 2) * longCrested[(mean + off + 72) % 72] * Math.PI / 36))
                    .ToArray();
        });
        return MathNet.Numerics.RootFinding.Bisection.FindRoot(
            level => Math.Log(seas.Sum(sea => sea.Weight * variances[sea.Period].Average(unit =>
                Math.Exp(-level * level * 1e18 / (2 * sea.Height * sea.Height * unit)))) / probability),
            0.01,
            2,
            1e-6) * 1e9;
    }

    private string Table(double headingStep, double lastHeading, double wavelengthStep)
    {
        string[] rows =
        [
            .. from heading in Numbers.ParseList($"0:{lastHeading}:{headingStep}", "headings")
               from wavelength in Numbers.ParseList($"0.3:3:{wavelengthStep}", "wavelengths")
               select $"0.1,{heading},{wavelength},vbm,5,{Amplitude(heading, wavelength)},0",
        ];
        new Random(1).Shuffle(rows);
        return scratch.Write(
            "rao.csv", $"fn,heading_deg,lambda_over_l,response,station,amplitude,phase_deg\n{string.Join('\n', rows)}\n");
    }
}
