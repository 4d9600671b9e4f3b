//! The requests that the engine makes of the display device, which SDL opened and owns.
//!
//! They are made with `ioctl`, so a game needs no libdrm to be built.

use std::ffi::c_char;
use std::io;
use std::os::fd::RawFd;
use std::time::Duration;

use drm_sys::{
    drm_mode_card_res, drm_mode_get_connector, drm_mode_get_plane_res, drm_mode_get_property,
    drm_mode_modeinfo, drm_mode_obj_get_properties, drm_mode_obj_set_property,
    drm_mode_property_enum, drm_mode_set_plane, drm_set_client_cap,
};

/// No driver has this many planes, sockets, or properties of one thing.
const MAX_LISTED: usize = 128;
const CONNECTED: u32 = 1;

#[derive(Clone, Copy)]
pub(super) struct Card(pub RawFd);

/// A plane or a socket, which the kernel calls a connector.
#[derive(Clone, Copy)]
pub(super) struct Object {
    pub id: u32,
    kind: u32,
}

/// The values of an object's properties at one moment.
pub(super) struct Values {
    ids: [u32; MAX_LISTED],
    values: [u64; MAX_LISTED],
}

impl Values {
    pub fn get(&self, property: u32) -> Option<u64> {
        self.ids.iter().position(|&id| id == property).map(|place| self.values[place])
    }
}

pub(super) struct Property {
    pub id: u32,
    pub name: String,
    pub value: u64,
    /// The names of the values that it may have, if it is a choice.
    pub choices: Vec<(String, u64)>,
}

impl Card {
    /// # Safety
    /// `T` must be the type of the request with this number, and each of its pointers must have
    /// room for the count that goes with it.
    unsafe fn ask<T>(self, number: u32, mut request: T) -> io::Result<T> {
        let code = libc::_IOWR::<T>(b'd'.into(), number);
        // SAFETY: the caller has vouched for the request.
        while unsafe { libc::ioctl(self.0, code, &raw mut request) } != 0 {
            let error = io::Error::last_os_error();
            if !matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) {
                return Err(error);
            }
        }
        Ok(request)
    }

    /// Lets this program see more of the device, such as its planes.
    pub fn enable(self, capability: u32) -> io::Result<()> {
        // SAFETY: the request has no pointers.
        unsafe { self.ask(0x0d, drm_set_client_cap { capability: capability.into(), value: 1 }) }?;
        Ok(())
    }

    /// The ids of this program's own buffers, and those of the sockets.
    fn resources(self) -> io::Result<[Vec<u32>; 2]> {
        let [mut buffers, mut sockets] = [[0; MAX_LISTED]; 2];
        let request = drm_mode_card_res {
            fb_id_ptr: address(&mut buffers),
            count_fbs: MAX_LISTED as u32,
            connector_id_ptr: address(&mut sockets),
            count_connectors: MAX_LISTED as u32,
            ..Default::default()
        };
        // SAFETY: both lists are as long as their counts.
        let answer = unsafe { self.ask(0xa0, request) }?;
        Ok([first(&buffers, answer.count_fbs), first(&sockets, answer.count_connectors)])
    }

    pub fn own_buffers(self) -> io::Result<Vec<u32>> {
        self.resources().map(|[buffers, _]| buffers)
    }

    /// The sockets that have a screen, in SDL's order, each with the kernel's number for its type.
    pub fn screens(self) -> io::Result<Vec<(Object, u32)>> {
        let mut screens = Vec::new();
        let [_, sockets] = self.resources()?;
        for id in sockets {
            // With no room for modes, the kernel would question the screen again, which is slow.
            let mut modes = [drm_mode_modeinfo::default()];
            let request = drm_mode_get_connector {
                connector_id: id,
                modes_ptr: address(&mut modes),
                count_modes: 1,
                ..Default::default()
            };
            // SAFETY: there is room for one mode.
            let answer = unsafe { self.ask(0xa7, request) }?;
            if answer.connection == CONNECTED && answer.count_modes > 0 {
                let socket = Object { id, kind: drm_sys::DRM_MODE_OBJECT_CONNECTOR };
                screens.push((socket, answer.connector_type));
            }
        }
        Ok(screens)
    }

    pub fn planes(self) -> io::Result<Vec<Object>> {
        let mut ids = [0; MAX_LISTED];
        let request = drm_mode_get_plane_res {
            plane_id_ptr: address(&mut ids),
            count_planes: MAX_LISTED as u32,
        };
        // SAFETY: the list is as long as its count.
        let count = unsafe { self.ask(0xb5, request) }?.count_planes;
        let plane = |id| Object { id, kind: drm_sys::DRM_MODE_OBJECT_PLANE };
        Ok(first(&ids, count).into_iter().map(plane).collect())
    }

    /// It makes one request and allocates nothing, so it suits every frame.
    pub fn values(self, object: Object) -> io::Result<Values> {
        let mut found = Values { ids: [0; MAX_LISTED], values: [0; MAX_LISTED] };
        let request = drm_mode_obj_get_properties {
            props_ptr: address(&mut found.ids),
            prop_values_ptr: address(&mut found.values),
            count_props: MAX_LISTED as u32,
            obj_id: object.id,
            obj_type: object.kind,
        };
        // SAFETY: both lists are as long as the count.
        unsafe { self.ask(0xb9, request) }?;
        Ok(found)
    }

    pub fn properties(self, object: Object) -> io::Result<Vec<Property>> {
        let Values { ids, values } = self.values(object)?;
        let describe = |(id, value)| {
            let mut choices = [drm_mode_property_enum::default(); MAX_LISTED];
            let request = drm_mode_get_property {
                prop_id: id,
                enum_blob_ptr: address(&mut choices),
                count_enum_blobs: MAX_LISTED as u32,
                ..Default::default()
            };
            // SAFETY: the list is as long as its count.
            let answer = unsafe { self.ask(0xaa, request) }?;
            let named = choices.iter().take_while(|choice| choice.name[0] != 0);
            let choices = named.map(|choice| (text(&choice.name), choice.value)).collect();
            Ok(Property { id, name: text(&answer.name), value, choices })
        };
        ids.into_iter().zip(values).take_while(|&(id, _)| id != 0).map(describe).collect()
    }

    pub fn set_property(self, object: Object, property: u32, value: u64) -> io::Result<()> {
        let Object { id: obj_id, kind: obj_type } = object;
        let request = drm_mode_obj_set_property { value, prop_id: property, obj_id, obj_type };
        // SAFETY: the request has no pointers.
        unsafe { self.ask(0xba, request) }.map(drop)
    }

    /// Returns once the screen shows the change.
    pub fn set_plane(self, request: drm_mode_set_plane) -> io::Result<()> {
        // SAFETY: the request has no pointers.
        unsafe { self.ask(0xb7, request) }.map(drop)
    }

    /// Whether a flip happened in time. The news of it is left for SDL to read.
    pub fn await_flip(self, patience: Duration) -> bool {
        let mut watched = libc::pollfd { fd: self.0, events: libc::POLLIN, revents: 0 };
        // SAFETY: the list has the one entry that is claimed.
        let ready = unsafe { libc::poll(&raw mut watched, 1, patience.as_millis() as i32) };
        ready == 1 && watched.revents == libc::POLLIN
    }
}

fn address<T>(list: &mut [T]) -> u64 {
    list.as_mut_ptr().expose_provenance() as u64
}

fn first(ids: &[u32], count: u32) -> Vec<u32> {
    ids.iter().copied().take(count as usize).collect()
}

fn text(name: &[c_char]) -> String {
    let bytes = bytemuck::cast_slice::<_, u8>(name).iter().take_while(|&&byte| byte != 0);
    bytes.map(|&byte| char::from(byte)).collect()
}
