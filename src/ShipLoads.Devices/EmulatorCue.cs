using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using ShipLoads.Core;

namespace ShipLoads.Devices;

/// <summary>
/// Tells the emulators of a rehearsal what happens in the tank: one datagram of JSON, which never leaves this computer.
/// </summary>
internal static class EmulatorCue
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(10);

    /// <summary>Returns once the emulators have answered, so that a zero does not begin while the model still moves.</summary>
    public static void Send(int port, RunConditions conditions)
    {
        try
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            socket.ReceiveTimeout = (int)ReplyTimeout.TotalMilliseconds;
            socket.Connect(IPAddress.Loopback, port);
            socket.Send(JsonSerializer.SerializeToUtf8Bytes(conditions with { Notes = "" }));
            socket.Receive(new byte[1]);
        }
        catch (SocketException)
        {
            // If the emulators have gone, their devices say so.
        }
    }

    /// <summary>Null for a datagram that is no cue.</summary>
    public static RunConditions? Read(byte[] datagram)
    {
        try
        {
            return JsonSerializer.Deserialize<RunConditions>(datagram);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
