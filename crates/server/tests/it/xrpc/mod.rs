pub mod guards;
pub mod lexicons;
pub mod route_limits;
pub mod rude_clients;
pub mod wire;
