using System.Text;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Theory;
using static System.FormattableString;

namespace ShipLoads.Tank.Tests.Theory;

/// <summary>A Wigley hull of 100 by 10 by 6.25 m, whose volume is 4/9 of that box, with a deck at 10 m.</summary>
public sealed class MeshFileTests : IDisposable
{
    private const double Volume = 4.0 / 9 * 100 * 10 * 6.25;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("binary.stl", 1, true)]
    [InlineData("text.STL", 0.001, false)]
    [InlineData("hull.obj", 0.3048, true)]
    [InlineData("binary.stl", 0.0254, false)]
    public void AWholeOrHalfMeshInAnyUnitIsTheHull(string name, double unit, bool whole)
    {
        Offset[] half = Wigley();
        Ship ship = Read(name, (whole ? Mirrored(half) : half).Select(at => new Offset(at.X / unit, -at.Y / unit, at.Z / unit)));
        Near.Relative(Volume, ship.Hull.Volume, 0.004);
        Near.Relative(50, ship.Hull.Lcb, 1e-3);
        Assert.Empty(ship.Remarks);
        Assert.Equal(10, ship.Hull.Stations[30][^1].Z, 1e-3);
        Assert.Equal(5, ship.Hull.Stations[30][^1].Y, 0.01);
    }

    [Fact]
    public void TrianglesMayFaceAnyWayBeRepeatedOrHaveAnInnerSkin()
    {
        var random = new Random(2);
        Offset[] inner = [.. Wigley().Select(at => new Offset(5 + 0.9 * at.X, 0.8 * at.Y, 1 + 0.8 * at.Z))];
        IEnumerable<Offset> muddled = Mirrored([.. Wigley(), .. inner, .. Wigley()[..600]]).Chunk(3)
            .SelectMany(triangle => random.Next(2) == 0 ? triangle : [triangle[0], triangle[2], triangle[1]]);
        Near.Relative(Volume, Read("binary.stl", muddled).Hull.Volume, 0.004);
    }

    [Fact]
    public void OtherAxesAndAModelsScaleAreStatedAndAnotherOriginIsFound()
    {
        Offset[] turned = [.. Mirrored(Wigley()).Select(at => new Offset((50 - at.X) * 40, (at.Z - 6.25) * 40, at.Y * 40))];
        Assert.Contains(
            "mesh_unit", Refusal("hull.obj", turned.Select(at => at with { X = 2 * at.X })), StringComparison.Ordinal);
        Ship ship = Read("hull.obj", turned, "mesh_forward = '-x'\nmesh_up = 'y'\nmesh_unit = '25 mm'");
        Near.Relative(Volume, ship.Hull.Volume, 0.004);
        Assert.Equal(2, ship.Remarks.Count);
        Assert.Empty(Read(
            "hull.obj",
            turned,
            "mesh_forward = '-x'\nmesh_up = 'y'\nmesh_unit = '25 mm'\nmesh_aft_perpendicular = 2000\nmesh_baseline = " +
            "-250").Remarks);
        Assert.Contains(
            "mesh_up", Refusal("hull.obj", Mirrored(Wigley()).Select(at => new Offset(at.X, at.Z, at.Y))),
            StringComparison.Ordinal);
    }

    [Fact]
    public void AnOriginAtTheEndOfAnOverhangingHullIsRemarkedOn()
    {
        Offset[] longer = [.. Wigley().Select(at => at with { X = 1.04 * at.X })];
        Assert.Contains("up to 4 m too far forward", Assert.Single(Read("binary.stl", longer).Remarks), StringComparison.Ordinal);
        Assert.Empty(Read("binary.stl", longer, "mesh_aft_perpendicular = 2").Remarks);
    }

    [Fact]
    public void ACrackIsMendedAndAHoleRefusedWithItsPlace()
    {
        IEnumerable<Offset> Without(double from, double to) => Wigley().Chunk(3)
            .Where(triangle => !triangle.All(at => at.X is >= 40 and <= 60 && at.Z >= from && at.Z <= to)).SelectMany(one => one);
        Offset[] cracked = [.. Wigley().Chunk(3).SelectMany(triangle =>
            triangle.Select(at => triangle.All(one => one.Z >= 3.125) ? at with { Z = at.Z + (at.Z == 3.125 ? 0.05 : 0) } : at))];
        Ship mended = Read("binary.stl", cracked);
        Near.Relative(Volume, mended.Hull.Volume, 0.005);
        Assert.Contains("gaps under water were closed", Assert.Single(mended.Remarks), StringComparison.Ordinal);
        Assert.Matches(@"open at x = 4\d.* z = 3\.125 m", Refusal("binary.stl", Without(3.1, 4.7)));
        Assert.Matches(@"open at x = 4\d", Refusal("binary.stl", Without(0, 1.6)));
    }

    [Theory]
    [InlineData("binary.stl")]
    [InlineData("text.stl")]
    [InlineData("hull.obj")]
    public void ADamagedFileIsReadOrRefusedAndNothingElse(string name)
    {
        var random = new Random(name.Length);
        byte[] sound = Encode(name, Wigley(6, 4));
        int refused = 0;
        for (int trial = 0; trial < 80; trial++)
        {
            byte[] bytes = trial % 4 == 0 ? sound[..random.Next(sound.Length)] : [.. sound];
            for (int flips = trial % 4; flips > 0; flips--)
            {
                bytes[random.Next(bytes.Length)] = trial % 8 < 4 ? (byte)random.Next(256) : (byte)('0' + random.Next(10));
            }

            try
            {
                Assert.True(double.IsFinite(FloatingShip.Of(Read(name, bytes, ""), [5], 100).StillWater[0].Moment));
            }
            catch (RefusalException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 10, 75);
    }

    [Fact]
    public void TheDrawingsShowTheSectionsTheMeshAndWeightsThatFloat()
    {
        var charts = FloatingShip.Of(Read("binary.stl", Wigley()), []).ToSheet().Charts.ToDictionary(chart => chart.Title);
        Assert.Equal(5, charts["Body plan"].Traces[1].X.Where(double.IsFinite).Max(), 0.01);
        Assert.Equal(6.25, charts["Panel mesh, in profile"].Traces[0].Y.Where(double.IsFinite).Max(), 1e-6);
        Assert.All(charts["Weight curve"].Traces, curve => Near.Relative(1025 * Volume / 100, curve.Y.Average(), 0.01));
    }

    private static Offset[] Wigley(int along = 40, int around = 20)
    {
        Offset At(int i, int j)
        {
            double z = j <= around ? 6.25 * j / around : 10;
            double y = 5 * (1 - Math.Pow(2.0 * i / along - 1, 2)) * (1 - Math.Pow(Math.Max(0, 1 - z / 6.25), 2));
            return new(100.0 * i / along, j > around + 1 ? 0 : y, z);
        }

        return
        [
            .. from i in Enumerable.Range(0, along)
               from j in Enumerable.Range(0, around + 2)
               from corner in new[] { At(i, j), At(i, j + 1), At(i + 1, j + 1), At(i, j), At(i + 1, j + 1), At(i + 1, j) }
               select corner,
        ];
    }

    private static Offset[] Mirrored(Offset[] half) => [.. half, .. half.Select(at => at with { Y = -at.Y })];

    private static byte[] Encode(string name, Offset[] corners)
    {
        if (name == "binary.stl")
        {
            return
            [
                .. Encoding.ASCII.GetBytes("solid, as some programs begin a binary file".PadRight(80)),
                .. BitConverter.GetBytes(corners.Length / 3),
                .. corners.Chunk(3).SelectMany(triangle => triangle.Prepend(default)
                    .SelectMany(at => new[] { at.X, at.Y, at.Z }).SelectMany(value => BitConverter.GetBytes((float)value))
                    .Concat(new byte[2])),
            ];
        }

        string Lines(Offset[] triangle, string word) =>
            string.Concat(triangle.Select(at => Invariant($"{word} {at.X} {at.Y} {at.Z}\r\n")));
        return Encoding.UTF8.GetBytes(name == "hull.obj"
            ? "# hull\n" + string.Concat(
                corners.Chunk(3).Select((triangle, i) => $"{Lines(triangle, "v")}f {3 * i + 1}/1/1 -2//1 \\\n -1\n"))
            : "solid\n" + string.Concat(corners.Chunk(3).Select(triangle =>
                $"facet normal 0 0 0\nouter loop\n{Lines(triangle, "\tVERTEX")}endloop\nendfacet\n")) + "endsolid");
    }

    private string Refusal(string name, IEnumerable<Offset> corners) =>
        Assert.Throws<RefusalException>(() => Read(name, corners)).Message;

    private Ship Read(string name, IEnumerable<Offset> corners, string keys = "") => Read(name, Encode(name, [.. corners]), keys);

    private Ship Read(string name, byte[] bytes, string keys)
    {
        File.WriteAllBytes(scratch.PathOf(name), bytes);
        return ShipFile.Read(
            scratch.Write("ship.toml", $"length = 100\nbreadth = 10\ndraught = 6.25\noffsets = '{name}'\n{keys}"));
    }
}
