using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Logbooks;

public sealed class KeptResultsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void PlainDataComesBackWithItsInternalMembers()
    {
        var kept = new KeptResults(scratch.Root);
        var sample = new Sample("λ", [double.NaN, 0.1], new Dictionary<RunKind, double> { [RunKind.Calm] = 2 }, [new(1, 2), null])
        {
            Below = new("", [], new Dictionary<RunKind, double>(), []),
        };
        kept.Put("one", "inputs", sample);

        Sample back = kept.Find<Sample>("one", "inputs")!;

        Assert.Equal(("λ", 2, "", null), (back.Name, back.ByKind[RunKind.Calm], back.Below!.Name, back.Below.Below));
        Assert.Equal(sample.Values, back.Values);
        Assert.Equal(sample.Spans, back.Spans);
        Assert.Null(kept.Find<Sample>("one", "other inputs"));
    }

    [Fact]
    public void AFileWithAnyByteChangedOrCutOffIsComputedAgain()
    {
        var kept = new KeptResults(scratch.Root);
        kept.Put<double[]>("one", "", [1, 2]);
        byte[] sound = File.ReadAllBytes(scratch.PathOf("kept/one"));

        for (int i = 0; i < sound.Length; i++)
        {
            File.WriteAllBytes(scratch.PathOf("kept/one"), [.. sound[..i], (byte)(sound[i] ^ 1), .. sound[(i + 1)..]]);
            Assert.Equal([3], kept.Get<double[]>("one", "", () => [3]));
            File.WriteAllBytes(scratch.PathOf("kept/one"), sound[..i]);
            Assert.Null(kept.Find<double[]>("one", ""));
        }
    }

    [Fact]
    public void WhereNothingCanBeWrittenResultsStillCome()
    {
        scratch.Write("kept", "A file stands where the folder should be.");

        Assert.Equal("result", new KeptResults(scratch.Root).Get("one", "", () => "result"));
    }

    private sealed record Sample(
        string Name, IReadOnlyList<double> Values, IReadOnlyDictionary<RunKind, double> ByKind, IReadOnlyList<Interval?> Spans)
    {
        internal Sample? Below { get; init; }
    }
}
