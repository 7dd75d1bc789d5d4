using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Motion;
using ShipLoads.Devices.Nmea;
using static System.FormattableString;

namespace ShipLoads.Simulator.Emulators;

internal sealed class NmeaEmulator(NmeaSettings settings) : Emulator(settings)
{
    // Midnight passes five seconds after it is switched on.
    private static readonly TimeOnly SwitchedOn = new(23, 59, 55);

    public override byte[] Encode(double[] scan, double time)
    {
        NmeaSentence sentence = settings.Sentence ?? NmeaSentence.Pashr;
        Triple angles = settings.Mounting.Sensed(Triple.Of(scan), Rotation.Overturn);
        Triple signs = settings.Signs(sentence);
        double roll = signs.X * angles.X;
        double pitch = signs.Y * angles.Y;
        double heading = (angles.Z + 360) % 360;
        double heave = signs.Z * scan[3];
        TimeOnly utc = SwitchedOn.Add(TimeSpan.FromSeconds(Math.Round(time, 3) + 1e-4));
        return sentence switch
        {
            NmeaSentence.Pashr => Sentences.Write(
                Invariant($"PASHR,{utc:HHmmss.fff},{heading:F2},T,{roll:F2},{pitch:F2},{heave:F3},0.010,0.010,0.020,1,0")),
            NmeaSentence.Psxn => Sentences.Write(Invariant($"PSXN,23,{roll:F2},{pitch:F2},{heading:F2},{heave:F3}")),
            _ => Sentences.Write(Invariant($"IIXDR,A,{pitch:F2},D,PTCH,A,{roll:F2},D,ROLL")),
        };
    }
}
