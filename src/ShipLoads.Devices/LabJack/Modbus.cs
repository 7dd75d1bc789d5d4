using ShipLoads.Devices.Links;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipLoads.Devices.LabJack;

/// <summary>The two Modbus TCP functions that a T7 needs. Registers are big-endian, the high word first.</summary>
internal sealed class Modbus(ILink link, TimeProvider time)
{
    /// <summary>Transaction, protocol and length.</summary>
    public const int Header = 6;
    private const byte ReadRegisters = 3;
    private const byte WriteRegisters = 16;
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(2);
    private ushort transaction;

    /// <summary>Null if the device refuses.</summary>
    public byte[]? Read(int address, int registers) =>
        Exchange([ReadRegisters, .. Word(address), .. Word(registers)]) is [ReadRegisters, _, .. byte[] data]
            && data.Length == 2 * registers
            ? data
            : null;

    /// <summary>False if the device refuses.</summary>
    public bool Write(int address, byte[] data) =>
        Exchange([WriteRegisters, .. Word(address), .. Word(data.Length / 2), (byte)data.Length, .. data])
            is [WriteRegisters, ..];

    public static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] Whole(int value) => [.. Word(value >> 16), .. Word(value)];

    public static byte[] Float(double value) => Whole(BitConverter.SingleToInt32Bits((float)value));

    private byte[] Exchange(byte[] request)
    {
        link.Write([.. Word(++transaction), 0, 0, .. Word(request.Length + 1), 1, .. request]);
        byte[] reply = [];
        long start = time.GetTimestamp();
        while (reply.Length <= Header || reply.Length < Header + ReadUInt16BigEndian(reply.AsSpan(4)))
        {
            bool overdue = time.GetElapsedTime(start) > ReplyTimeout;
            ReadOnlySpan<byte> more = link.Read();
            reply = overdue && more.IsEmpty
                ? throw Instrument.Fault("The LabJack does not answer Modbus commands.")
                : [.. reply, .. more];
        }

        return ReadUInt16BigEndian(reply) == transaction
            ? reply[(Header + 1)..]
            : throw Instrument.Fault("What answers at the LabJack's address does not speak Modbus.");
    }
}
