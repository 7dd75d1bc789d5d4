using System.Net.Sockets;
using ShipLoads.Core;

namespace ShipLoads.Devices.Links;

internal sealed record TcpPort(string Host, int Number) : Port($"tcp://{Host}:{Number}")
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    public static TcpPort Parse(string text, int? usualNumber, string place)
    {
        string address = text.Contains("://", StringComparison.Ordinal) ? text : $"tcp://{text}";
        return Uri.TryCreate(address, UriKind.Absolute, out Uri? uri)
            && uri is { Scheme: "tcp", Host.Length: > 0, PathAndQuery: "/", UserInfo: "" }
            && (uri.Port > 0 ? uri.Port : usualNumber) is int number
            ? new(uri.Host, number)
            : throw new RefusalException($"{place}: write '{text}' as tcp://HOST:PORT.");
    }

    public override ILink Open(bool fresh, CancellationToken stop)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendTimeout = 1000 };
        try
        {
            return socket.ConnectAsync(Host.Trim('[', ']'), Number).Wait(ConnectTimeout, stop)
                ? new Connection(socket, Name)
                : throw Instrument.Fault($"{Name} does not answer. Check the address, the cable and the firewall.");
        }
        catch (Exception error)
        {
            socket.Dispose();
            if (error.GetBaseException() is SocketException cause)
            {
                throw Instrument.Fault($"Cannot connect to {Name}: {cause.Message}.", cause);
            }

            throw;
        }
    }

    private sealed class Connection(Socket socket, string name) : ILink
    {
        private readonly byte[] buffer = new byte[1 << 16];

        public ReadOnlySpan<byte> Read()
        {
            try
            {
                if (!socket.Poll(1000 * ILink.ReadTimeoutMilliseconds, SelectMode.SelectRead))
                {
                    return [];
                }

                int count = socket.Receive(buffer);
                return count > 0 ? buffer.AsSpan(0, count) : throw Instrument.Fault($"{name} closed the connection.");
            }
            catch (SocketException error)
            {
                throw Broken(error);
            }
        }

        public void Write(byte[] bytes)
        {
            try
            {
                socket.Send(bytes);
            }
            catch (SocketException error)
            {
                throw Broken(error);
            }
        }

        public void Dispose() => socket.Dispose();

        private RefusalException Broken(SocketException error) =>
            Instrument.Fault($"The connection to {name} broke: {error.Message}.", error);
    }
}
