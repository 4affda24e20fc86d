/** Why a tunnel could not be opened, or cannot go on. */
export type ConnectFault =
  /** The token is wrong or revoked. */
  | 'token'
  /** The backend is unknown or removed. */
  | 'name'
  /** Another `listen` has taken over. */
  | 'replaced'
  /** Nothing at the address accepts tunnels. For a tunnel that has been open before, this may be temporary. */
  | 'address'
  /** The server is reachable, but cannot accept the tunnel just now. */
  | 'busy';

export class ConnectError extends Error {
  override readonly name = 'ConnectError';
  readonly fault: ConnectFault;

  constructor(fault: ConnectFault, message: string) {
    super(message);
    this.fault = fault;
  }
}
