using System.IO.Ports;
using ShipLoads.Core;

namespace ShipLoads.Devices.Links;

/// <param name="Framing">Data bits, parity and stop bits, such as 8N1.</param>
internal sealed record SerialLine(string Name, string Framing) : Port(Name)
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);

    public override ILink Open(bool fresh, CancellationToken stop)
    {
        var port = new SerialPort
        {
            DataBits = Framing[0] - '0',
            Parity = Framing[1] switch { 'E' => Parity.Even, 'O' => Parity.Odd, _ => Parity.None },
            StopBits = Framing[2] == '2' ? StopBits.Two : StopBits.One,
            ReadTimeout = ILink.ReadTimeoutMilliseconds,
            WriteTimeout = 1000,

            // Windows keeps 4 kB by default: 44 ms at 921600 baud.
            ReadBufferSize = 1 << 18,
        };
        try
        {
            (port.PortName, port.BaudRate) = (Name, Baud ?? port.BaudRate);
            port.Open();
            RaiseModemLines(port);
            if (fresh)
            {
                port.DiscardInBuffer();
            }

            return new OpenLine(port, Name);
        }
        catch (Exception error) when (IsPortError(error))
        {
            Close(port);
            throw Instrument.Fault($"Cannot open {Name}: {WhyNotOpen(error)}", error);
        }
    }

    private static bool IsPortError(Exception error) => error is IOException or UnauthorizedAccessException
        or InvalidOperationException or ArgumentException or TimeoutException or OperationCanceledException;

    // Some USB devices send nothing until DTR is up. A pseudo-terminal has no such lines.
    private static void RaiseModemLines(SerialPort port)
    {
        try
        {
            (port.DtrEnable, port.RtsEnable) = (true, true);
        }
        catch (IOException)
        {
        }
    }

    // Closing an unplugged port can throw or never return, so it is left to a thread that nobody depends on.
    private static void Close(SerialPort port)
    {
        var closer = new Thread(() =>
        {
            try
            {
                port.Dispose();
            }
            catch (Exception error) when (IsPortError(error))
            {
            }
        })
        { IsBackground = true };
        closer.Start();
        closer.Join(CloseTimeout);
    }

    // On Linux a missing port is reported as denied access.
    private string WhyNotOpen(Exception error) =>
        error is FileNotFoundException || (!OperatingSystem.IsWindows() && !File.Exists(Name))
            ? "there is no such port. Is it plugged in?"
        : error is UnauthorizedAccessException
            ? "it is open in another program, is no serial port, or is closed to this user (on Linux, join the group dialout)."
        : $"it is not a serial port, or does not take {Baud} baud, {Framing}.";

    private sealed class OpenLine(SerialPort port, string name) : ILink
    {
        private readonly byte[] buffer = new byte[1 << 16];
        private Task<int>? reading;

        public ReadOnlySpan<byte> Read()
        {
            try
            {
                return buffer.AsSpan(0, OperatingSystem.IsWindows() ? ReadBlocking() : ReadPending());
            }
            catch (Exception error) when (IsPortError(error.GetBaseException()))
            {
                throw Gone(error);
            }
        }

        public void Write(byte[] bytes)
        {
            try
            {
                port.Write(bytes, 0, bytes.Length);
            }
            catch (Exception error) when (IsPortError(error))
            {
                throw Gone(error);
            }
        }

        public void Dispose() => Close(port);

        // On Windows the driver keeps the timeout, and an asynchronous read cannot be cancelled.
        private int ReadBlocking()
        {
            try
            {
                return port.Read(buffer, 0, buffer.Length);
            }
            catch (TimeoutException)
            {
                return 0;
            }
        }

        // Elsewhere a timeout cancels the read, and bytes that arrive at that moment are lost. So one read is kept pending.
        private int ReadPending()
        {
            reading ??= port.BaseStream.ReadAsync(buffer, 0, buffer.Length);
            if (!reading.Wait(ILink.ReadTimeoutMilliseconds))
            {
                // A vanished port still says that it is open, but cannot count its bytes.
                return port.BytesToRead >= 0 ? 0 : throw new IOException();
            }

            int count = reading.Result;
            reading = null;
            return count;
        }

        private RefusalException Gone(Exception error) => Instrument.Fault($"{name} was unplugged or has failed.", error);
    }
}
