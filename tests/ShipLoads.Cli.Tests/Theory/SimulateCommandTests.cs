using System.Text.Json;

namespace ShipLoads.Cli.Tests.Theory;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static string Ship => Repository.PathOf("config/hulls/container/ship-21.toml");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RaoReadsTheRecordAsItReadsAMeasuredOne()
    {
        string record = scratch.PathOf("record.csv");

        JsonElement result = Shiploads.Run(
            "simulate", Ship, "--fn", "0.2", "--heading", "180", "--wave-height", "6", "--wave-period", "10.5", "--stations",
            "5,7.5",
            "--moment-axis", "waterline", "--rigid", "--out", record, "--json").Json();
        JsonElement rao = Shiploads.Run("rao", record, "--wave", "wave", "--channel", "vbm-5", "--json").Json();

        Assert.Equal("stf", result.GetProperty("method").GetString());
        JsonElement load = result.GetProperty("loads")[0];
        JsonElement moment = rao.GetProperty("responses")[0];
        Assert.Equal(5, load.GetProperty("station").GetDouble());
        Assert.True(rao.GetProperty("simulated").GetBoolean());
        Near.Relative(
            load.GetProperty("first").GetDouble(),
            moment.GetProperty("gain").GetDouble() * rao.GetProperty("waveAmplitude").GetDouble(), 0.01);
        Near.Relative(load.GetProperty("hogging").GetDouble(), moment.GetProperty("hoggingFromStillWater").GetDouble(), 0.03);
        Near.Relative(load.GetProperty("sagging").GetDouble(), moment.GetProperty("saggingFromStillWater").GetDouble(), 0.03);
    }

    [Fact]
    public void WhippingAndIrregularReadASimulatedSea()
    {
        string record = scratch.PathOf("sea.csv");

        JsonElement result = Shiploads.Run(
            "simulate", Ship, "--fn", "0.2", "--wave-height", "8", "--wave-period", "11", "--gamma", "3.3", "--seconds", "900",
            "--seed", "4",
            "--two-node-frequency", "1.5", "--log-decrement", "0.06", "--out", record, "--json").Json();
        JsonElement split = Shiploads.Run("whipping", record, "--channel", "vbm-5", "--cutoff", "0.825", "--json").Json()
            .GetProperty("channels")[0];
        JsonElement sea = Shiploads.Run("irregular", record, "--wave", "wave", "--channel", "vbm-5", "--json").Json();

        JsonElement load = result.GetProperty("loads")[0];
        Assert.Equal(JsonValueKind.Null, load.GetProperty("first").ValueKind);
        Near.Relative(load.GetProperty("totalSagging").GetDouble(), split.GetProperty("min").GetDouble(), 1e-4);
        Near.Relative(load.GetProperty("sagging").GetDouble(), split.GetProperty("waveMin").GetDouble(), 0.01);
        Near.Relative(load.GetProperty("whippingDeviation").GetDouble(), split.GetProperty("whippingStd").GetDouble(), 0.05);
        Near.Relative(8, sea.GetProperty("sea").GetProperty("significantHeight").GetDouble(), 0.15);
    }

    [Fact]
    public void ABreakingWaveIsRefusedAndLeavesNoRecord()
    {
        Shiploads.Run(
            "simulate", Ship, "--fn", "0.2", "--wave-height", "20", "--wave-period", "7", "--out", scratch.PathOf("r.csv"))
            .Refused("breaks");

        Assert.Empty(Directory.GetFiles(scratch.Root));
    }
}
