using System.Text.Json;
using ShipLoads.Core;

namespace ShipLoads.Cli.Tests.Theory;

/// <summary>The panel method through the commands, against Capytaine's values and a measured moment.</summary>
public sealed class PanelCommandTests : IDisposable
{
    private static readonly string Container = Repository.PathOf("config/hulls/container/ship.toml");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void WetFrequenciesAndASpringingPeakAreCapytaines()
    {
        JsonElement modes = Shiploads.Run("modes", WithGirder("stiffness = 2.2e13"), "--method", "panel", "--json").Json();
        Assert.All(
            modes.GetProperty("modes").EnumerateArray().Zip([1.369756, 3.484277, 6.657675]),
            pair => Near.Relative(pair.Second, pair.First.GetProperty("wetFrequency").GetDouble(), 0.005));

        // Capytaine's girder has a decrement of 0.1, and its waves add 0.2036.
        double wavelength = Physics.Gravity / (Math.Tau * 0.2307 * 0.2307) / 175;
        JsonElement springing = Shiploads.Run(
            "predict", WithGirder("stiffness = 3.954e11\nlog_decrement = 0.3036"), "--method", "panel", "--panels", "600",
            "--springing", "--heading", "90", "--wavelength", Numbers.Exact(wavelength), "--response", "vbm", "--json").Json();
        Near.Relative(0.02874665, springing.GetProperty("peaks")[0].GetProperty("amplitude").GetDouble(), 0.05);
    }

    [Fact]
    public void TheMeasuredMomentOfAContainerShipIsMetWithinElevenPerCent()
    {
        JsonElement amplitudes = Shiploads.Run(
            "predict", Needs.ReferenceData("measured/6750teu/ship.toml"), "--method", "panel", "--wavelength", "1,1,1,1.5",
            "--stations", "4.3195", "--response", "vbm", "--json").Json().GetProperty("curves")[0].GetProperty("amplitudes");

        // First harmonics of four runs of the ISSC 2021 loads benchmark, measured at Ecole Centrale de Nantes.
        double[] measured = [0.0168, 0.017785, 0.015806, 0.014197];
        Assert.InRange(
            Math.Sqrt(measured.Select((value, i) => Math.Pow(amplitudes[i].GetDouble() / value - 1, 2)).Average()), 0, 0.11);
    }

    [Fact]
    public void StatisticsFollowTheMethodAndStateItsKnownError()
    {
        string Run(params string[] method) =>
            Shiploads.Run(["shortterm", Container, "--hs", "6", "--tz", "9", "--long-crested", .. method]).Succeeded().Output;
        Assert.Contains("Known error of stf", Run(), StringComparison.Ordinal);
        Assert.Matches(@"panel method \(300 panels\)[\s\S]*Known error of panel", Run("--method", "panel", "--panels", "300"));
    }

    [Theory]
    [InlineData("osm", "0.275", "vbm", true)]
    [InlineData("osm", "0.275", "vsf", true)]
    [InlineData("osm", "0.275", "heave", false)]
    [InlineData("osm", "0", "vbm", false)]
    [InlineData("stf", "0.275", "vbm", false)]
    public void OrdinaryStripsSayThatTheirGirderLoadsUnderWayMayBeLow(string method, string fn, string response, bool said) =>
        Assert.Equal(
            said,
            Shiploads.Run("predict", Container, "--method", method, "--fn", fn, "--heading", "180", "--response", response)
                .Succeeded().Output.Contains("well below those of stf", StringComparison.Ordinal));

    [Fact]
    public void CoefficientsHaveEveryCoupledPairAndALongWaveLiftsTheWaterplane()
    {
        JsonElement result = Shiploads.Run(
            "coefficients", Container, "--method", "panel", "--panels", "300", "--frequency", "3", "--wavelength", "5000",
            "--json").Json();
        double area = Shiploads.Run("hydrostatics", Container, "--json").Json().GetProperty("waterplaneArea").GetDouble();
        Assert.Equal(18, result.GetProperty("radiation").GetArrayLength());
        Near.Relative(1025 * 9.81 * area, result.GetProperty("waveForces")[2].GetProperty("amplitudes")[0].GetDouble(), 0.01);
    }

    private string WithGirder(string keys)
    {
        foreach (string table in new[] { "offsets.csv", "mass.csv" })
        {
            File.Copy(Repository.PathOf($"config/hulls/container/{table}"), scratch.PathOf(table), overwrite: true);
        }

        return scratch.Write("ship.toml", $"{File.ReadAllText(Container)}\n{keys}");
    }
}
