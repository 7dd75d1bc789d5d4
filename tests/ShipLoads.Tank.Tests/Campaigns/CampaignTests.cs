using System.Text;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Tests.Campaigns;

public sealed class CampaignTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Preset.Bulk, 48.089, 2.74e10, 7.3, 0.12, 7)]
    [InlineData(Preset.Patrol, 16.222, 2.94e10, 10.6, 0.130, 6)]
    [InlineData(Preset.Container, 38.889, 3.89e10, 9.7, 0.051, 8)]
    internal void PresetsAreThePapersModels(
        Preset preset, double ratio, double kgfMm2, double frequency, double decrement, int gauges)
    {
        Campaign campaign = Presets.Init(scratch.Root, preset);
        Assert.Equal(ratio, campaign.Similitude.LengthRatio, 0.001);
        Near.Relative(kgfMm2 * 9.80665e-6, campaign.Model.Stiffness!.Value, 1e-9);
        Assert.Equal(frequency, campaign.Model.TwoNodeFrequency);
        Assert.Equal(decrement, campaign.Model.LogDecrement);
        Assert.Equal(gauges, campaign.Channels.Count(channel => channel.Kind == SensorKind.Gauge));
        Assert.Null(campaign.Influx);
    }

    [Fact]
    public void InitOverwritesNothing()
    {
        scratch.Write("ship.toml", "mine");
        Assert.Throws<RefusalException>(() => Presets.Init(scratch.Root, Preset.Bulk));
        Assert.Equal(["mine"], Directory.GetFiles(scratch.Root).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("log_decrement = 0.051", "log_decrment = 0.051", "Did you mean 'log_decrement'")]
    [InlineData("length = \"4.5 m\"", "lenght = \"4.5 m\"", "Did you mean 'length'")]
    [InlineData("[tank]", "[tnak]", "Did you mean 'tank'")]
    [InlineData("stiffness = \"3.89e10 kgf mm2\"", "stiffness = 3.89e10", "with its unit")]
    [InlineData("depth = \"4.5 m\"", "depth = \"4.5 mm\"", "depth")]
    [InlineData("seed = 1", "sead = 1", "Did you mean 'seed'")]
    [InlineData("length = \"4.5 m\"", "length = \"4.5 kg\"", "is needed")]
    [InlineData("length = \"4.5 m\"", "length = -4.5", "length")]
    [InlineData("length = \"4.5 m\"", "length = nan", "length")]
    [InlineData("length = \"4.5 m\"", "length = 4,5", "decimal point")]
    [InlineData("length = \"4.5 m\"", "length = 4.5 m", "quotes")]
    [InlineData("water_density = 1000", "water_density = 1.0", "water_density")]
    [InlineData("rate = \"500 Hz\"", "rate = 0", "rate")]
    [InlineData("station = 9.5", "station = 19", "off the hull")]
    [InlineData("measures = \"pitch\"", "measures = \"pich\"", "not one of")]
    [InlineData("name = \"roll\"", "name = \"Pitch\"", "another channel")]
    [InlineData("driver = \"simulator\"", "driver = \"simulater\"", "not one of")]
    [InlineData("y = \"294 mm\"", "y = \"-294 mm\"", "against the side")]
    [InlineData("version = 1", "version = 3", "newer")]
    public void ASlipIsRefusedWithItsLine(string line, string slip, string reason)
    {
        List<string> lines = [.. Presets.Init(scratch.Root, Preset.Container).Text.Split('\n')];
        int index = lines.IndexOf(line);
        lines[index] = slip;
        scratch.Write("campaign.toml", string.Join('\n', lines));
        string message = Assert.Throws<RefusalException>(() => Campaign.Open(scratch.Root)).Message;
        Assert.Contains($"campaign.toml, line {index + 1}:", message, StringComparison.Ordinal);
        Assert.Contains(reason, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(65001, "\r\n", "Prüfmodell")]
    [InlineData(1200, "\r\n", "弾性模型船")]
    [InlineData(1201, "\n", "Prüfmodell")]
    [InlineData(1252, "\r", "Prüfmodell")]
    [InlineData(932, "\r\n", "弾性模型船")]
    public void ReadsTheSameHoweverItWasSaved(int codePage, string lineEnd, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Campaign clean = Presets.Init(scratch.Root, Preset.Patrol);
        File.WriteAllText(
            scratch.PathOf("campaign.toml"),
            clean.Text.Replace(clean.Name, name, StringComparison.Ordinal).ReplaceLineEndings(lineEnd),
            Encoding.GetEncoding(codePage));
        Campaign saved = Campaign.Open(scratch.Root);
        Assert.Equal((name, clean.Model), (saved.Name, saved.Model));
        Assert.Equal(clean.Channels, saved.Channels);
    }

    [Fact]
    public void DeepNestingIsRefused()
    {
        scratch.Write("campaign.toml", $"a = {new string('[', 100_000)}");
        Assert.Throws<RefusalException>(() => Campaign.Open(scratch.Root));
    }

    [Fact]
    public void AMistypedSecretIsNotRepeated()
    {
        scratch.Write("campaign.toml", "[influx]\ntoken = hunter2hunter2");
        Assert.DoesNotContain(
            "hunter2", Assert.Throws<RefusalException>(() => Campaign.Open(scratch.Root)).Message, StringComparison.Ordinal);
    }
}
