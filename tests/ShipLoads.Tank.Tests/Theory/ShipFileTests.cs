using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Tests.Theory;

public sealed class ShipFileTests : IDisposable
{
    private const string Particulars =
        "length = 10\nbreadth = 2\ndraught = 0.5\nwater_density = 1000\nkg = 0.5\nroll_gyradius = 0.7\n";
    private const string Tables = "offsets = 'offsets.csv'\nmass = 'mass.csv'\n";
    private const string Box = "x,y,z\n0,1,0\n0,1,1\n5,1,0\n5,1,1\n10,1,0\n10,1,1\n";
    private const string Level = "x_aft,x_fore,mass\n0,10,10000\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Box, Level)]
    [InlineData("Lines plan\nZ [mm];X [m];Y " +
        "[m]\n0;0;1,0\n1000;0;1,0\n\n0;5;1,0\n1000;5;1,0\n0;10;1,0\n1000;10;1,0\n", "x_aft,x_fore,mass [t]\n0,10,10\n")]
    public void TablesAreReadPlainOrAsASpreadsheetSavesThem(string offsets, string mass)
    {
        Ship ship = Read(Tables, offsets, mass);
        Near.Relative(10, ship.Hull.Volume, 1e-12);
        Near.Relative(10_000, ship.Mass, 1e-12);
        Assert.Empty(Hydrostatics.Of(ship).Warnings);
    }

    [Fact]
    public void ParticularsAloneGiveAShipThatSaysItIsApproximate()
    {
        Ship ship = Read("block_coefficient = 0.6\nlcg = 4.9\npitch_gyradius = 2.4\nstiffness = '2e12 kgf mm2'");
        Near.Relative(6000, ship.Mass, 1e-9);
        Near.Relative(2.4, ship.Weights.Gyradius, 1e-9);
        Near.Relative(1.96133e7, ship.Stiffness ?? 0, 1e-9);
        var prediction = Prediction.Of(ship, new([0], [180], [1]), TestContext.Current.CancellationToken);
        Assert.True(prediction.Approximate);
        Assert.Equal(2, prediction.Warnings.Count(warning => warning.Contains("approximate", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(Tables + "stifness = 1e6", Box, Level, "line 9", "Did you mean 'stiffness'")]
    [InlineData("ofsets = 'offsets.csv'", Box, Level, "line 7", "Did you mean 'offsets'")]
    [InlineData(Tables + "lcg = 5", Box, Level, "line 9", "one or the other")]
    [InlineData(Tables + "stiffness = '5 m'", Box, Level, "line 9", "stiffness")]
    [InlineData("block_coefficient = 0.9\nlcg = 3.2", Box, Level, "line 7", "No ship-like hull")]
    [InlineData(Tables, Box + "10000,1000,0\n", Level, "offsets.csv, line 8", "in metres")]
    [InlineData(Tables, Box + "10,one,2\n", Level, "offsets.csv, line 8", "'one'")]
    [InlineData(Tables, Box, Level + "6,4,10\n", "mass.csv, line 3", "from aft to fore")]
    [InlineData(Tables, Box, "x_aft,x_fore,mass\n0,10,10\n", "-99.9 %", "mass [t]")]
    public void AWrongShipIsRefusedWithTheCauseAndThePlace(
        string settings, string offsets, string mass, string place, string cause)
    {
        string message = Assert.Throws<RefusalException>(() => Read(settings, offsets, mass)).Message;
        Assert.Contains(place, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0,1,0\n0,1,1\n5,1,0\n5,1,1\n9.4,1,0\n9.4,1,1\n", "from x = 0 to 9.4 m")]
    [InlineData("-0.4,1,0\n-0.4,1,1\n5,1,0\n5,1,1\n9.6,1,0\n9.6,1,1\n", "from x = -0.4 to 9.6 m")]
    [InlineData("0.6,1,0\n0.6,1,1\n5,1,0\n5,1,1\n10,1,0\n10,1,1\n", "from x = 0.6 to 10 m")]
    [InlineData("0,0.8,0\n0,0.8,1\n5,0.8,0\n5,0.8,1\n10,0.8,0\n10,0.8,1\n", "1.6 m wide, less than the stated breadth of 2 m")]
    public void ParticularsLargerThanTheOffsetsGetAWarning(string offsets, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(Tables, "x,y,z\n" + offsets).Remarks), StringComparison.Ordinal);

    [Fact]
    public void AFlaredHullMayBeNarrowerUnderWaterThanItsBreadth() =>
        Assert.Empty(Read(Tables, "x,y,z\n0,0.6,0\n0,1,1\n5,0.6,0\n5,1,1\n10,0.6,0\n10,1,1\n").Remarks);

    [Fact]
    public void TheProjectsOwnShipsFitTheirOffsets()
    {
        string[] ships = Directory.GetFiles(Repository.PathOf("config"), "ship*.toml", SearchOption.AllDirectories);
        Assert.NotEmpty(ships);
        Assert.Empty(ships.SelectMany(path => ShipFile.Read(path).Remarks));
    }

    private Ship Read(string settings, string offsets = Box, string mass = Level)
    {
        scratch.Write("offsets.csv", offsets);
        scratch.Write("mass.csv", mass);
        return ShipFile.Read(scratch.Write("ship.toml", Particulars + settings));
    }
}
